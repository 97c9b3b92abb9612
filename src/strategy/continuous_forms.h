#pragma once

#include "points/flaws.h"

/// Other forms of an antiderivative or of a call in it. Each has the same derivative, and may have
/// fewer jumps or false poles; strategy/continuity chooses among them.
namespace risch {

/// e with each product of tangents, sines and cosines in which a tangent stands as one fraction of
/// sines and cosines.
[[nodiscard]] ex without_tangents(const ex& e, const ex& x);

/// Expressions with the derivative of the call, the shorter ones first.
[[nodiscard]] exvector other_forms(const ex& call, const ex& x);

/// atan(z) less its jumps at single poles of z, whose places need no closed form: between rationals
/// on either side of a pole, the sign of z tells the side.
[[nodiscard]] ex less_jumps(const ex& call, const ex& x, const flaw_finder& finder);

/// The forms of F in which sqrt(u^2) is csgn(u)*u, and what a csgn of a linear u multiplies
/// vanishes with u.
[[nodiscard]] ex joined_at_signs(const ex& F, const ex& x);

/// F less its jumps at the zeros of a quadratic in a switch, if the parameters decide whether these
/// are real. Its slope at a zero has the sign that the root of the discriminant has there.
[[nodiscard]] ex joined_at_quadratics(const ex& F, const ex& x);

/// The sum over roots of c*log(k*tan(u) + m), less its jumps at the poles of the tangent. For
/// k > 0 the logarithm gains I*Pi there, or -I*Pi if m lies below the real axis.
[[nodiscard]] ex less_turns(const ex& sum, const ex& x);

} // namespace risch
