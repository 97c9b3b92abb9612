#pragma once

#include "kernel/interpolation.h"

namespace risch {

/// A factor of p, primitive in v, whose value at the integer point is a multiple of part or of the
/// rest of p's value there. That value must be squarefree and of full degree. Throws bad_reduction
/// if p has no such factor, or after an unlucky choice. The two parts are lifted along lines from
/// the point, and one is interpolated: Kaltofen and Trager, Computing with polynomials given by
/// black boxes for their evaluations.
[[nodiscard]] mpoly lifted_factor(const mpoly& p, variable v, const std::vector<ulong>& point,
                                  const mpoly& part, chance& choose);

} // namespace risch
