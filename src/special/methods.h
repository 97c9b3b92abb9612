#pragma once

#include "transform/problem.h"

/// Methods that integrate one class of terms by special functions, and pass the rest to the search.
namespace risch {

/// Integrates the terms of f that hold exponentials, sines or hyperbolic sines, with Ei, Si, Ci,
/// Shi, Chi, erf, erfi, the Fresnel integrals and gamma_upper.
[[nodiscard]] std::optional<ex> integrate_exponentials(const problem& task);

/// Integrates the polar parts of f at each P = log(v) + r, where r lies in the field below the
/// logarithm. Hermite's reduction leaves a * dP/P. If a is a sum of terms a_k with da_k = k a_k dP,
/// then a_k * exp(-k*P) is locally constant, and
///     integral of a_k dP/P = a_k * exp(-k*P) * Ei(k*P).
/// The k are the eigenvalues of d/dP on the space that a and its derivatives span.
/// Cherry, Integration in Finite Terms with Special Functions: the Logarithmic Integral.
[[nodiscard]] std::optional<ex> integrate_logarithmic_poles(const problem& task);

/// For f = g(L) * a * dL with a logarithm L and any g, where a is such a sum:
///     integral of g(L) a_k dL = a_k * exp(-k*L) * integral of g(L) exp(k*L) dL.
[[nodiscard]] std::optional<ex> integrate_in_logarithm(const problem& task);

} // namespace risch
