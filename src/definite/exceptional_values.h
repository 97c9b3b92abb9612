#pragma once

#include "definite/task.h"

namespace risch::definite {

/// Signs are generic, so no case is made for t = 0 in 1/(x^2+t^2) or exp(-t^2*x), where the
/// integral need not be smooth in t. One of these expressions vanishes where a singular point
/// touches the range without crossing into it, a function's argument ceases to be unbounded, or a
/// sign switches. One that holds x is meant throughout the range.
[[nodiscard]] exvector exceptional_values(const task& t, const ex& parameter);

} // namespace risch::definite
