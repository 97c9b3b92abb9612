#pragma once

#include "kernel/ring.h"

namespace risch {

/// A small expression for a: factored, or collected in the main variables, whichever is smaller.
[[nodiscard]] ex compact(const element& a, const variable_set& main = {});

} // namespace risch
