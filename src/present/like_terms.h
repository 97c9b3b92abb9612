#pragma once

#include "support/names.h"

namespace risch {

/// A sum of antiderivatives with its like terms joined, also those in a sum that a function of x
/// multiplies, if that makes it smaller. It may differ from e by a constant. In simplify.cpp.
[[nodiscard]] ex join_like_terms(const ex& e, const ex& x);

} // namespace risch
