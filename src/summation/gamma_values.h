#pragma once

#include "domain/domain.h"

namespace risch::summation {

/// S at k = index, with the values of psi and lgamma that are elementary: psi at fractions with
/// small denominators, lgamma at halves, and the sum of lgamma at a+I*b and a-I*b for a whole 2*a.
/// DLMF 5.4.19, 5.4.3 and 5.4.4.
[[nodiscard]] ex value_at(const ex& S, const ex& k, const ex& index, const domain& known);

} // namespace risch::summation
