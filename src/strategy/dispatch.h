#pragma once

#include "strategy/problem.h"

namespace risch {

/// Tries the methods in turn. At depth 0 it returns only what passed the numerical check of the
/// derivative. Throws interrupted when the time is up.
[[nodiscard]] integration find_integral(const problem& task);

/// The same without splitting a sum into its terms.
[[nodiscard]] integration find_integral_whole(const problem& task);

} // namespace risch
