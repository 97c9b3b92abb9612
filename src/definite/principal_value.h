#pragma once

#include "definite/task.h"

namespace risch::definite {

/// Cauchy's principal value: the limit of the integral without an interval of radius h about each
/// singular point inside the range, and, on the whole line, within -1/h and 1/h. The value is
/// simplified and checked. Throws gave_up, needs_sign, or divergence if there is no such limit.
[[nodiscard]] evaluation principal_value_of(const task& given);

/// False only if no denominator vanishes inside the range.
[[nodiscard]] bool may_have_poles(task t);

} // namespace risch::definite
