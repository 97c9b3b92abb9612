#pragma once

#include "support/names.h"

namespace risch {

/// True only if the constant c is not zero for generic parameters of any sign. It must be rational
/// in parameters, numbers, their logarithms and the roots of numbers, so that one point decides.
[[nodiscard]] bool is_plainly_nonzero(const ex& c);

} // namespace risch
