#pragma once

#include "kernel/ball.h"

#include <optional>
#include <vector>

/// Certified isolation of the roots of a polynomial; coefficients come with the constant one first.
/// Roots come in the order of root_of: the real ones ascending and exactly real, then the others by
/// real and by imaginary part. Each ball holds exactly one root.
namespace risch {

/// The distinct roots of a nonzero polynomial over Q, each with at least so many correct bits.
[[nodiscard]] std::vector<ball> isolate_roots(const std::vector<numeric>& coefficients, long bits);

/// The roots of a polynomial with ball coefficients; none if they cannot be told apart at this
/// precision, as when one is multiple, or if the leading coefficient may be zero.
[[nodiscard]] std::optional<std::vector<ball>> isolate_roots(const std::vector<ball>& coefficients,
                                                             long bits);

} // namespace risch
