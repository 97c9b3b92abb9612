#pragma once

#include "kernel/mpoly_factor.h"

namespace risch {

/// compute(p, wanted), remembered if p is small. The cache holds no memory of FLINT's, since the
/// host may clean FLINT up or give it another allocator between two calls.
[[nodiscard]] mpoly_factors cached_factors(const mpoly& p, fineness wanted,
                                           mpoly_factors (*compute)(const mpoly&, fineness));

} // namespace risch
