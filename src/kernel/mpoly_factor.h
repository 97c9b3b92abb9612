#pragma once

#include "kernel/mpoly.h"

namespace risch {

enum class fineness { squarefree, irreducible };

using mpoly_factors = std::vector<std::pair<mpoly, long>>;

/// p = product of base^exponent, for a primitive p with a positive leading coefficient that no
/// variable divides; the bases are like p. Throws gave_up if p is too large.
[[nodiscard]] mpoly_factors factor_primitive(const mpoly& p, fineness wanted);

} // namespace risch
