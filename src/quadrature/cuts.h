#pragma once

#include "points/partition.h"

/// Where the range of a quadrature is best cut.
namespace risch::definite {

/// Cuts at those singular points and jumps of f that can be found soon. An integral in f has them
/// where those of its integrand meet one another or an end of its range.
void cut_at_criticals(partition& parts, const ex& f, const ex& x);

/// e with each integral cut at the critical points of its integrand, which may move with the outer
/// variables.
[[nodiscard]] ex with_inner_cuts(const ex& e, const domain& known);

} // namespace risch::definite
