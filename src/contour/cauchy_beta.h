#pragma once

#include "points/interval.h"

namespace risch::contour {

/// The integral of a sum of cos(y)^v * log(cos(y))^k * y^m * exp(I*c*y), with y linear in x, from
/// -Pi/2 to Pi/2, or over a half of that if f is even in y. By the derivatives in v and c of
///     Pi * tgamma(v+1) / (2^v * tgamma(1 + (v+c)/2) * tgamma(1 + (v-c)/2)),    DLMF 5.12.5.
/// None if f has another shape. Throws gave_up or needs_sign.
[[nodiscard]] std::optional<ex> integral_by_cauchy_beta(const ex& f, const interval& range,
                                                        const domain& known);

} // namespace risch::contour
