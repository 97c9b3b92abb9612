#pragma once

#include "field/tower.h"

namespace risch {

/// The sum of a[i] * D^i. It adds as a polynomial, and multiplies by compose.
using linear_operator = polynomial;

[[nodiscard]] element apply_operator(const linear_operator& a, const element& y,
                                     const differential_field& field);

/// The operator y -> a(b(y)).
[[nodiscard]] linear_operator compose(const linear_operator& a, const linear_operator& b,
                                      const differential_field& field);

/// a with D + rate in place of D, so that a(h*y) = h * result(y) where Dh = rate*h.
[[nodiscard]] linear_operator twist(const linear_operator& a, const element& rate,
                                    const differential_field& field);

/// a = compose(quotient, b) + remainder, with a remainder of lower order than b.
[[nodiscard]] division divide_right(const linear_operator& a, const linear_operator& b,
                                    const differential_field& field);

} // namespace risch
