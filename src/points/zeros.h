#pragma once

#include "points/interval.h"

namespace risch {

/// Real points among which are all zeros of g inside the range, where g is real and smooth. Points
/// that are certainly outside, or certainly no zeros, are left out. None if the zeros cannot be
/// found.
///
/// Radicals are removed by resultants, and a polynomial in one exponential, angle or inverse
/// function is solved for it. Other zeros are isolated by ball arithmetic and named in known.
[[nodiscard]] std::optional<exvector> zeros_of(const ex& g, const interval& range, domain& known);

/// Exact real numbers among which are all real roots of the polynomial, whose real coefficients
/// come with the constant one first. None if they cannot be found, or if it depends on the
/// parameters which of them are real.
[[nodiscard]] std::optional<exvector> real_roots(exvector coefficients, const domain& known);

} // namespace risch
