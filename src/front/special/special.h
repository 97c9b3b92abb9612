#pragma once

#include "front/problem.h"

#include <optional>

namespace risch {

/// An antiderivative with special functions, for a problem that the elementary methods left.
[[nodiscard]] std::optional<integration> integrate_special(const problem& task);

} // namespace risch
