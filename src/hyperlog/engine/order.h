#pragma once

#include "hyperlog/engine/points.h"

namespace risch::hyperlog::engine {

/// An order of the variables for an integrand that is singular only where the polynomials vanish.
/// Polynomial reduction with compatibility graphs bounds the singularities after each integration,
/// and a beam search seeks an order in which they stay linear and few. If it finds none, it gives
/// the one with the fewest obstacles, since the bound may be too large. Ties keep the given order.
/// A thorough search is for when that one has failed.
/// Brown, On the periods of some Feynman integrals, section 6; Panzer, Feynman integrals and
/// hyperlogarithms, section 3.6.
[[nodiscard]] std::vector<variable> cheap_order(const std::vector<id>& polynomials,
                                                const std::vector<variable>& variables,
                                                point_table& points, bool is_thorough);

} // namespace risch::hyperlog::engine
