#pragma once

#include "ode/linear_operator.h"
#include "ode/rde.h"

namespace risch {

/// All y in field and constants c with
///     a(y) = sum of c[i]*g[i],
/// those with c = 0 included, for an operator a != 0 of any order. It is complete over C(x) and on
/// curves over it. If poles is not zero, y is known to have poles in the top generator only where
/// that polynomial vanishes. Bronstein, The Risch Differential Equation on an Algebraic Curve.
[[nodiscard]] solution_space solve_lode(const linear_operator& a, const elements& g,
                                        const differential_field& field, const element& poles = 0);

} // namespace risch
