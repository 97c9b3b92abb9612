#pragma once

#include "transform/problem.h"

namespace risch {

/// For f algebraic in x, or in the trigonometric or hyperbolic functions of one angle, on curves
/// that are elliptic or cover elliptic ones: the integral in elementary functions and Legendre's
/// three kinds. f may be a polynomial in one function that integration by parts removes.
[[nodiscard]] attempt integrate_elliptic(const problem& task);

} // namespace risch
