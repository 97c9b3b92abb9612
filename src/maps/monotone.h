#pragma once

#include "points/interval.h"

namespace risch::maps {

/// u = w(x) takes the range one to one and smoothly onto the image, and x = inverse(u) there.
struct monotone_map {
    ex inverse;
    interval image; ///< of u, ascending
    int direction;  ///< 1 if w rises, -1 if it falls
};

/// Inverts w on an ascending range, layer by layer: powers, functions with an inverse in the
/// catalog, and what leads to a linear or quadratic equation. None unless w is proved monotone.
[[nodiscard]] std::optional<monotone_map> inverted(const ex& w, const interval& range, const ex& u,
                                                   const domain& known);

} // namespace risch::maps
