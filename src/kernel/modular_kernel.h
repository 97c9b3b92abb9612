#pragma once

#include "kernel/modular.h"

namespace risch {

/// A basis of the vectors c with m * c = 0 modulo a prime. Each ends in a 1, in a column that
/// depends on those before it, and lacks the other such columns; these columns ascend.
[[nodiscard]] modular_matrix null_space(const modular_matrix& m, size_t columns, word prime);

} // namespace risch
