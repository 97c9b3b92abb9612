#pragma once

#include "support/names.h"

namespace risch {

/// e.diff(s, order), each order a step that is sized first.
[[nodiscard]] ex sized_diff(ex e, const symbol& s, unsigned order);

} // namespace risch
