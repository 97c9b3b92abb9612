#pragma once

#include "points/interval.h"

namespace risch {

/// Points among which are all in the range where w is real, for a w that is built from rational
/// functions with complex coefficients and their square roots. They are the real zeros of the norm
/// of w - conjugate(w). None if w has another shape, or if that norm vanishes.
[[nodiscard]] std::optional<exvector> where_algebraic_is_real(const ex& w, const interval& range,
                                                              domain& known);

} // namespace risch
