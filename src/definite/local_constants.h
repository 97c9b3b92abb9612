#pragma once

#include "support/names.h"

#include <optional>

namespace risch::definite {

/// A closed form of a locally constant expression, such as 0 for log(x^2)-2*log(x) or
/// Pi/2*csgn(x) for atan(x)+atan(1/x). It holds on the intervals of the real line on which all the
/// functions are real, or on the whole line if there are none. None if the jumps cannot be found.
[[nodiscard]] std::optional<ex> local_constant_value(const ex& constant, const exvector& functions,
                                                     const ex& x);

} // namespace risch::definite
