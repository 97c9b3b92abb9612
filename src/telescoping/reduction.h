#pragma once

#include "telescoping/telescoper.h"

#include <optional>

namespace risch::telescoping {

/// The least telescoper of an f for which f'/f and S(f)/f are rational in x and the parameter; none
/// for another f, or where the certificate may need logarithms. Each S^i(f) is brought to a normal
/// form modulo derivatives, and the first linear relation among those is the answer.
/// Bostan, Chen, Chyzak, Li and Xin, Hermite Reduction and Creative Telescoping for
/// Hyperexponential Functions.
[[nodiscard]] std::optional<telescoper> by_reduction(const ex& f, const ex& x,
                                                     const parameter_step& step);

} // namespace risch::telescoping
