#pragma once

#include "points/interval.h"

/// Integrals of cylinder functions that are no product of two G functions. Watson, A Treatise on
/// the Theory of Bessel Functions, chapters 11 and 13.
namespace risch::mellin {

/// The integral up to infinity of a product of cylinder functions whose arguments have squares that
/// are linear in one y = x^p - low^p, times powers and an exponential. Throws needs_sign.
[[nodiscard]] std::optional<ex> integrate_cylinders(const ex& f, const interval& range,
                                                    const domain& known);

/// The integral from 0 to Pi of a cylinder function of sqrt(p - q*cos(x)), against a polynomial of
/// Gegenbauer's with its weight: a term of the addition theorem.
[[nodiscard]] std::optional<ex> integrate_over_angle(const ex& f, const ex& x, const domain& known);

} // namespace risch::mellin
