#pragma once

#include "catalog/catalog.h"

#include "support/names.h"

#include <vector>

namespace risch {

/// All critical arguments in e that depend on x, inner ones first and each once. A root_sum counts
/// as the sum over its roots.
[[nodiscard]] std::vector<critical> criticals_of(const ex& e, const ex& x);

/// Appends it, or joins it to the entry with the same argument.
void merge_critical(const critical& next, std::vector<critical>& found);

} // namespace risch
