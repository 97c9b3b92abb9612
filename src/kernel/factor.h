#pragma once

#include "kernel/polynomial.h"

namespace risch {

template <class Base> struct factor_power {
    Base base;
    long exponent;
};

/// a = unit * product of base^exponent. The bases are primitive polynomials over the integers with
/// positive leading coefficients; exponents are negative for the denominator.
struct factorization {
    element unit; ///< a rational number
    std::vector<factor_power<element>> factors;
};

/// Over the integers, in all variables; algebraic variables count as independent.
[[nodiscard]] factorization factor(const element& a);
[[nodiscard]] factorization factor_squarefree(const element& a);

using polynomial_factors = std::vector<factor_power<polynomial>>;

/// Monic, squarefree, coprime factors with distinct exponents.
[[nodiscard]] polynomial_factors factor_squarefree(const polynomial& p);

/// Monic irreducible factors over the field of the transcendental variables, the algebraic ones in
/// p and those in also_over. Trager, Algebraic Factoring and Rational Function Integration.
[[nodiscard]] polynomial_factors factor(const polynomial& p, const ring& over,
                                        const variable_set& also_over = {});

/// The product of the conjugates of a over the field without the algebraic variable v.
[[nodiscard]] element norm(const element& a, variable v);

/// The distinct rational roots of p, ascending; p may have coefficients in any field.
[[nodiscard]] std::vector<numeric> rational_roots(const polynomial& p);

/// n = product of base^exponent for n > 0. The bases are primes, but for one of 100 bits or more.
[[nodiscard]] std::vector<factor_power<numeric>> factor_integer(const numeric& n);

/// a/b as a quotient of coprime polynomials over the integers, with algebraic variables counted as
/// independent: unlike a division, it leaves them in the denominator.
[[nodiscard]] std::pair<element, element> cofactors(const element& a, const element& b);

} // namespace risch
