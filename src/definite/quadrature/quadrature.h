#pragma once

#include "numeric/quadrature_rules.h"
#include "points/interval.h"

namespace risch::definite {

/// The integral of f over a real range without parameters. The range is cut at the singular points,
/// jumps and sharp peaks that can be found, and f may hold further integrals. None if the goal is
/// not reached.
[[nodiscard]] std::optional<estimate> quadrature(const GiNaC::ex& f, const interval& range,
                                                 const quadrature_goal& goal);

} // namespace risch::definite
