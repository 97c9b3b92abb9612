#pragma once

#include "domain/domain.h"

namespace risch::mellin {

/// The gamma function, with a positive rational argument brought into (0,1].
[[nodiscard]] ex gamma_of(const ex& a);

/// The product of tgamma over the first list, divided by that over the second, with the recurrence,
/// the reflection and the duplication applied. Throws pole_error for a pole in the first list.
[[nodiscard]] ex gamma_product(exvector above, exvector below, const domain& known);

} // namespace risch::mellin
