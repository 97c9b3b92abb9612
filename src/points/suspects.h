#pragma once

#include "catalog/catalog.h"

/// What the form of an expression tells of the places where it can jump or have a false pole.
namespace risch {

/// The critical arguments at which F may have a flaw for real x, with is_pole for every divisor.
/// Most answers have none. The parameters are positive, or of either sign. The roots in a root_sum
/// are left out.
[[nodiscard]] std::vector<critical> suspects_of(const ex& F, const ex& x,
                                                bool for_all_signs = false);

/// Adds the critical arguments of the topmost node that hold x, in the same manner.
void add_criticals(const ex& node, const ex& x, std::vector<critical>& found);

} // namespace risch
