#pragma once

#include "support/names.h"

/// Derivatives of integrals by a parameter s. For any smooth v(x), by Reynolds's transport theorem,
///     d/ds integral(f) = integral(df/ds + d(v*f)/dx) + [(dx/ds - v)*f] at the ends.
/// Leibniz's rule is v = 0, and fails where a singular point of f moves inside the range.
/// Flanders, Differentiation under the integral sign.
namespace risch::definite {

/// By Leibniz's rule. GiNaC's takes the integrand at an end that does not move, and may meet a pole
/// there.
[[nodiscard]] ex derivative_of_integrals(const ex& e, const symbol& s);

/// With a polynomial v that has the speed of each singular point, so that the new integrand is no
/// more singular than f. Throws gave_up unless the ranges are bounded and these points are the
/// zeros of polynomials, and pole_error if f is infinite at an end that v does not follow.
[[nodiscard]] ex derivative_following_singularities(const ex& e, const symbol& s);

/// Whether an integral in e is proved to have a singular point of its integrand inside its range.
[[nodiscard]] bool has_inner_singularity(const ex& e);

} // namespace risch::definite
