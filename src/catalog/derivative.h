#pragma once

#include "support/names.h"

namespace risch {

/// de/dx for a real symbol x, on principal branches and their cuts. csgn and step are locally
/// constant; abs(u) gives abs(u)*u'/u, which takes u to be real unless it holds I. A function of
/// the user's goes by its derivative rule. What has no rule gives GiNaC's formal D[i](f).
[[nodiscard]] ex derivative(const ex& e, const ex& x);

/// The derivative of a call in its last argument, which must be no list.
[[nodiscard]] ex outer_derivative(const ex& call);

} // namespace risch
