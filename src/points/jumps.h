#pragma once

#include "points/flaws.h"

/// Jeffrey, The Importance of Being Continuous, and Integration to Obtain Expressions Valid on
/// Domains of Maximum Extent.
namespace risch {

/// floor((angle - start)/period), spelled with atan(tan). At a step that has no value, where floor
/// would take one side although the function that it mends may take the other; and in floats it
/// steps together with a tangent in that function.
[[nodiscard]] ex periods_since(const ex& angle, const ex& start, const ex& period);

/// A locally constant S with the jumps that F has at the flaws, and at those a whole number of
/// periods away: S(p+) - S(p-) = F(p+) - F(p-). Places and heights are exact. Where they depend on
/// the signs of parameters, they are those for positive ones. Throws gave_up if they are not found.
[[nodiscard]] ex staircase_of(const ex& F, const ex& x, const std::vector<flaw>& flaws,
                              const flaw_finder& finder);

} // namespace risch
