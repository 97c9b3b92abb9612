#pragma once

#include "ode/linear_operator.h"

/// Bronstein, The Risch Differential Equation on an Algebraic Curve, section 4.
namespace risch {

/// The scratch variable of the ring for the unknown of an indicial equation.
constexpr int exponent_scratch = 40;

/// The exponent of the highest power of base that divides p, which is not zero.
[[nodiscard]] long multiplicity(const polynomial& base, polynomial p);

/// Coprime factors of the squarefree p, such that all irreducible factors of one of them divide a
/// member of others equally often.
[[nodiscard]] std::vector<polynomial> balanced_factors(const polynomial& p,
                                                       const std::vector<polynomial>& others);

/// What an operator, made monic, does to a function with a pole at the roots of a place.
struct local_behaviour {
    long rise; ///< of the order of the pole, unless the leading terms cancel
    /// It vanishes at each order of the function for which they do.
    polynomial indicial;
};

/// For an operator with the coefficients a, polynomials in t, and a place that is balanced for
/// them.
[[nodiscard]] local_behaviour behaviour_at(const polynomial& place,
                                           const std::vector<polynomial>& a,
                                           const differential_field& field);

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
