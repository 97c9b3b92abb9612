#pragma once

#include "curve/cyclic_curve.h"
#include "risch/algebraic/method.h"

/// Logarithms on a cyclic curve over a tower whose zeros and poles lie only at infinity, and at
/// t = 0 for a hyperexponential.
namespace risch {

[[nodiscard]] special_logarithms radical_specials(const cyclic_curve& curve);

/// As curve_method::special_span.
[[nodiscard]] std::optional<elements> radical_special_span(const cyclic_curve& curve);

} // namespace risch
