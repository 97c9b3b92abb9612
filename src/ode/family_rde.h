#pragma once

#include "ode/linear_operator.h"
#include "ode/rde.h"

/// Differential equations in a field k(t0, t1, ...) whose top step is a family.
namespace risch {

/// a = constant + linear*t + excess, where constant and linear lack t, and excess, which is linear
/// in a, is zero exactly if a is a polynomial in t of degree at most 1.
struct linear_parts {
    element constant;
    element linear;
    element excess;
};
[[nodiscard]] linear_parts split_linear(const element& a, variable t);

/// As solve_rde:  Dy + f*y = sum of c[i]*g[i].
///
/// In a chain whose highest member in f and g is t[k], y lacks t[k], so Dy is linear in it. Its
/// coefficient is an equation for y as a rational function of t[k-1], which leaves the same problem
/// with k-1. This carries the argument of Raab, Integration of Unspecified Functions and Families
/// of Iterated Integrals, theorem 9, over to the Risch equation.
[[nodiscard]] solution_space solve_rde_in_family(const element& f, const elements& g,
                                                 const differential_field& field,
                                                 homogeneous known);

/// As solve_lode:  a(y) = sum of c[i]*g[i].  It has a gap if the equation holds a member.
[[nodiscard]] solution_space solve_lode_in_family(const linear_operator& a, const elements& g,
                                                  const differential_field& field);

} // namespace risch
