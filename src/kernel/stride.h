#pragma once

#include "kernel/polynomial.h"

namespace risch {

/// The largest k with a a function of t^k; 0 if a lacks t.
[[nodiscard]] long stride(const element& a, variable t);

/// a with t for t^step, where step divides the stride.
[[nodiscard]] element deflated(const element& a, variable t, long step);

/// The largest k with p a polynomial in the k-th power of its variable; 0 for a constant.
[[nodiscard]] long stride(const polynomial& p);

/// The terms of p of degree offset modulo step, divided by that power and written in the step-th
/// power.
[[nodiscard]] polynomial deflated(const polynomial& p, long step, long offset = 0);

/// Whether p is X^n - c.
[[nodiscard]] bool is_binomial(const polynomial& p);

} // namespace risch
