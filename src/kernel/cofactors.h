#pragma once

#include "kernel/element.h"

namespace risch {

/// a/b as a quotient of coprime polynomials over the integers, with algebraic variables counted as
/// independent: unlike a division, it leaves them in the denominator.
[[nodiscard]] std::pair<element, element> cofactors(const element& a, const element& b);

} // namespace risch
