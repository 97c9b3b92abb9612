#pragma once

#include "numeric/quadrature_rules.h"
#include "points/interval.h"

namespace risch::definite {

/// The integral of f over a real range without parameters. The range is cut at the singular points,
/// jumps and sharp peaks that can be found, and f may hold further integrals. None if the goal is
/// not reached, or if the ends are not seen to differ.
[[nodiscard]] std::optional<estimate> quadrature(const ex& f, const interval& range,
                                                 const quadrature_goal& goal);

/// The pieces between those points, on which f is smooth and has no hidden peak.
[[nodiscard]] std::vector<interval> smooth_pieces(const ex& f, const interval& range,
                                                  domain& known);

/// e with each integral cut at the critical points of its integrand, which may move with the outer
/// variables.
[[nodiscard]] ex with_inner_cuts(const ex& e, const domain& known);

} // namespace risch::definite
