#pragma once

#include "points/interval.h"

/// Where quadrature must cut a range, so that the integrand is smooth and has no hidden peak.
namespace risch::definite {

/// The pieces between the singular points, jumps and sharp peaks that can be found.
[[nodiscard]] std::vector<interval> smooth_pieces(const GiNaC::ex& f, const interval& range,
                                                  domain& known);

/// e with each integral cut at the critical points of its integrand, which may move with the outer
/// variables.
[[nodiscard]] GiNaC::ex with_inner_cuts(const GiNaC::ex& e, const domain& known);

} // namespace risch::definite
