#pragma once

#include "strategy/methods.h"

namespace risch {

/// f holds calls of the user's, such as J(n,x), whose derivative rule moves an index. The Risch
/// algorithm runs in the field that also holds J(n+steps,x), and so every call between the two.
[[nodiscard]] attempt integrate_with_raised_indices(const problem& task, long steps);

} // namespace risch
