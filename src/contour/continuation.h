#pragma once

#include "domain/domain.h"

namespace risch::contour {

/// For an F(c) that is given for positive c, and is analytic in the sector of half angle Pi/n:
///     (F(a*exp(I*Pi/n)) + F(a*exp(-I*Pi/n)))/2,
/// with the limits from within the sector, for a positive a. None unless the formula of F is seen
/// to meet no cut in the sector.
[[nodiscard]] std::optional<ex> mean_on_edges(const ex& F, const ex& c, const ex& a, int n,
                                              const domain& known);

} // namespace risch::contour
