#pragma once

#include "ode/linear_operator.h"
#include "ode/rde.h"

/// Equations over a field whose top generator is algebraic, through a system over the field below
/// the curve. Bronstein, The Risch Differential Equation on an Algebraic Curve.
namespace risch {

/// As solve_rde:  Dy + f*y = sum of c[i]*g[i].
[[nodiscard]] solution_space solve_rde_on_curve(const element& f, const elements& g,
                                                const differential_field& field);

/// As solve_lode:  a(y) = sum of c[i]*g[i].
[[nodiscard]] solution_space solve_lode_on_curve(const linear_operator& a, const elements& g,
                                                 const differential_field& field);

} // namespace risch
