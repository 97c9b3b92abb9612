#pragma once

#include "catalog/catalog.h"

#include "support/names.h"

#include <vector>

namespace risch {

/// All critical arguments in e that depend on x, inner ones first and each once. A root_sum counts
/// as the sum over its roots.
[[nodiscard]] std::vector<critical> criticals_of(const ex& e, const ex& x);

} // namespace risch
