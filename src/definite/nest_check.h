#pragma once

#include "maps/regions.h"

namespace risch::definite {

/// Whether quadrature in doubles, at one sample of the parameters, clearly contradicts the value of
/// a nest in two variables. False for other nests, and where the quadrature does not settle soon.
[[nodiscard]] bool is_contradicted(const maps::nest& given, const ex& value, const domain& known);

} // namespace risch::definite
