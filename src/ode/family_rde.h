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

/// As solve_lode:  a(y) = sum of c[i]*g[i],  for an order n > 0.
///
/// In a chain whose highest member in a and g is t[k], y lacks t[k-n+1], so only its n-th
/// derivative holds t[k], and is linear in it. What else the equation has of t[k] gives one of
/// lower order. Otherwise the coefficient of t[k] is an equation for y as a rational function of
/// t[k-n], which leaves the same problem with k-1. This carries the argument of Raab, Integration
/// of Unspecified Functions and Families of Iterated Integrals, theorem 9, over to linear
/// equations. There is a gap in a system, and if k >= n, y itself occurs, and a derivative of y has
/// a coefficient that is linear in t[k].
[[nodiscard]] solution_space solve_lode_in_family(const linear_operator& a, const elements& g,
                                                  const differential_field& field,
                                                  homogeneous known = homogeneous::unknown);

} // namespace risch
