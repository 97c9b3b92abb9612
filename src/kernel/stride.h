#pragma once

#include "kernel/element.h"

namespace risch {

/// The largest k with a a function of t^k; 0 if a lacks t.
[[nodiscard]] long stride(const element& a, variable t);

/// a with t for t^step, where step divides the stride.
[[nodiscard]] element deflated(const element& a, variable t, long step);

} // namespace risch
