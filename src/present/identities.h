#pragma once

#include "domain/domain.h"

namespace risch {

/// All symbols are real, and the oracle knows the relations among radicals, exponentials,
/// logarithms and angles, so that it can tell that a constant is zero or real.
[[nodiscard]] domain exact_domain();

} // namespace risch
