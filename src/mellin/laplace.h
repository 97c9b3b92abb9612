#pragma once

#include "points/interval.h"

namespace risch::mellin {

/// The integral from 0 to c of g(x^p) * h(c^p - x^p), for p = 1 or 2, by the convolution theorem:
/// the product of the Laplace transforms of g and h is read as a sum of G functions and inverted.
/// Doetsch, Introduction to the Theory and Application of the Laplace Transformation, sections 10
/// and 30. Throws needs_sign.
[[nodiscard]] std::optional<ex> integrate_convolution(const ex& f, const interval& range,
                                                      const domain& known);

} // namespace risch::mellin
