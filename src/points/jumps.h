#pragma once

#include "points/flaws.h"

/// Jeffrey, The Importance of Being Continuous, and Integration to Obtain Expressions Valid on
/// Domains of Maximum Extent.
namespace risch {

/// A locally constant S with the jumps that F has at the flaws, and at those a whole number of
/// periods away: S(p+) - S(p-) = F(p+) - F(p-). Places and heights are exact. Where they depend on
/// the signs of parameters, they are those for positive ones. Throws gave_up if they are not found.
[[nodiscard]] ex staircase_of(const ex& F, const ex& x, const std::vector<flaw>& flaws,
                              const flaw_finder& finder);

} // namespace risch
