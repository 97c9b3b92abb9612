#pragma once

#include "points/interval.h"

namespace risch::maps {

/// Whether the integral is unlikely to have a closed form that neither an antiderivative nor a
/// mirror image gives. That is so if nothing in f marks an end, as with exp(sin(x)) at 1; or if a
/// denominator, a root or a logarithm mixes kinds that no map brings together, as x + exp(x) does.
/// It proves nothing, and only serves to share out effort.
[[nodiscard]] bool is_long_shot(const ex& f, const interval& range, const domain& known);

} // namespace risch::maps
