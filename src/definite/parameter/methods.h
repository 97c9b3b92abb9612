#pragma once

#include "definite/task.h"

/// The methods that reach an integral through related ones. Each gives none where it does not
/// apply, and may throw gave_up or needs_sign.
namespace risch::definite {

/// For a family f(x,t) whose derivative in t is simpler, and a base at which the integral is known:
///     I(target) = I(base) + the integral from base to target of (the integral of df/dt) dt.
/// Zorich, Mathematical Analysis II, section 17.2.
[[nodiscard]] std::optional<evaluation> by_differentiation(const task& given);

/// Whether the integrand is one for which that method is much cheaper than an antiderivative, which
/// would hold complex dilogarithms: a logarithm of angles that is not linear in a parameter, an
/// inverse function of a sum with both, or an even function with a quadratic denominator and the
/// inverse tangent of a root, as Ahmed's is.
[[nodiscard]] bool is_best_differentiated(const task& given);

/// For a positive h that is linear, quadratic or a logarithm:
///     the integral of g/h^k = the integral over t > 0 of t^(k-1)/(k-1)! * (that of g*exp(-t*h)).
/// By Abel's test, it is enough that the left side converges.
[[nodiscard]] std::optional<evaluation> by_damping(const task& given);

/// Solves the differential equation of a family, and fixes the constants at 0 and at infinity.
/// Almkvist and Zeilberger, The Method of Differentiating under the Integral Sign.
[[nodiscard]] std::optional<evaluation> by_differential_equation(const task& given);

/// Solves the recurrence in a whole parameter, from the integrals at its first values.
[[nodiscard]] std::optional<evaluation> by_recurrence(const task& given);

/// Where the mirror of the range takes log(tgamma(u)) or psi(k,u) to the same function of 1-u, the
/// mean of the integrand and its image may be free of it. DLMF section 5.5.
[[nodiscard]] std::optional<evaluation> by_reflection_formula(const task& given);

/// The integral of u*dV is [u*V] less that of V*du, where u is a logarithm, an inverse function or
/// a named integral, or else a polynomial beside a special function.
[[nodiscard]] std::optional<evaluation> by_parts(const task& given);

} // namespace risch::definite
