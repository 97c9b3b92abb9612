#pragma once

#include "liouvillian/exponential.h"

/// Exponential solutions as expressions. Each is free to lose a locally constant factor.
namespace risch::liouvillian {

/// A multiple of the polynomial without denominators, positive for small x > 0 if that can be told.
[[nodiscard]] element oriented(const polynomial& p, const tower& whole);

/// exp(w), with powers for the logarithms among its terms.
[[nodiscard]] ex exp_of(const ex& w, const ex& x);

/// A function whose logarithmic derivative is the rational function.
[[nodiscard]] ex exponential_of(const element& rate, const tower& whole);

/// The solution at each choice of its roots.
[[nodiscard]] exvector conjugates_of(const exponential_solution& y, const tower& whole);

} // namespace risch::liouvillian
