#pragma once

#include "numeric/quadrature_rules.h"
#include "points/interval.h"

namespace risch::definite {

/// The integral of f over a real range without parameters; f may hold further integrals. The range
/// is cut at the singular points that show. None if the goal is not reached, or if the ends are not
/// seen to differ.
[[nodiscard]] std::optional<estimate> quadrature(const ex& f, const interval& range,
                                                 const quadrature_goal& goal);

} // namespace risch::definite
