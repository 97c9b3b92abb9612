#pragma once

#include "support/names.h"

namespace risch {

/// G with G' = F' = f, which jumps at fewer of the points where f is real and bounded, and has
/// fewer poles that f lacks; F itself if it has none. The calls that jump are written anew first,
/// and a staircase takes back what is left.
[[nodiscard]] ex without_flaws(const ex& F, const ex& f, const ex& x);

} // namespace risch
