#pragma once

#include "ode/linear_operator.h"

/// Bronstein, The Risch Differential Equation on an Algebraic Curve, section 4.
namespace risch {

/// The exponent of the highest power of base that divides p, which is not zero.
[[nodiscard]] long multiplicity(const polynomial& base, polynomial p);

/// Coprime factors of the squarefree p, such that all irreducible factors of one of them divide a
/// member of others equally often.
[[nodiscard]] std::vector<polynomial> balanced_factors(const polynomial& p,
                                                       const std::vector<polynomial>& others);

/// The integers at which p vanishes, ascending. Throws gave_up for one past the limit on degrees.
[[nodiscard]] std::vector<long> integer_roots(const polynomial& p);

/// The coefficients of a in field = k(t), times their common denominator.
[[nodiscard]] std::vector<polynomial> cleared_coefficients(const elements& a, variable t);

/// A monic T such that T*y is a polynomial in t, or in t and 1/t for a hyperexponential, for every
/// y in field = k(t) with a(y) = sum of c[i]*g[i]. If poles is not zero, the caller knows that y
/// has poles only where that polynomial vanishes.
[[nodiscard]] polynomial denominator_bound(const linear_operator& a, const elements& g,
                                           const differential_field& field,
                                           const element& poles = 0);

} // namespace risch
