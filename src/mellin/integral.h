#pragma once

#include "points/interval.h"

#include <functional>

/// The Mellin method. Marichev, Handbook of Integral Transforms of Higher Transcendental Functions;
/// Adamchik and Marichev, The algorithm for calculating integrals of hypergeometric type functions.
namespace risch::mellin {

/// True only if the whole integral converges at infinity, where it does not do so absolutely.
using convergence_test = std::function<bool()>;

/// The integral of f over a range of positive numbers, if f is a sum of terms
///     x^a * (powers of logarithms) * G(b * x^p) * H(c * x^q)
/// for G functions of Meijer's, where a step at a finite end counts as one of them. Terms that
/// diverge alone are continued analytically in a, if their sum converges. Throws needs_sign where
/// convergence depends on a parameter.
[[nodiscard]] std::optional<ex> integrate(const ex& f, const interval& range, const domain& known,
                                          const convergence_test& has_tail);

/// The same for terms that converge and have a single G, so that the value is one of gamma
/// functions. It costs little where it fails.
[[nodiscard]] std::optional<ex> integrate_by_gamma(const ex& f, const interval& range,
                                                   const domain& known);

} // namespace risch::mellin
