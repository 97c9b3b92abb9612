#pragma once

#include "transform/problem.h"

namespace risch {

/// f holds roots of a constant u*p + v, for a parameter p. Then s = (u*p + v)^(1/n) becomes a
/// parameter in the place of p = (s^n - v)/u. The field of constants is the same, but has no
/// algebraic variable for s, by whose degree every denominator would swell.
[[nodiscard]] attempt substitute_parameter_root(const problem& task);

} // namespace risch
