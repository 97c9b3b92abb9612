#pragma once

#include "transform/problem.h"

/// Methods that write an answer term by term, with no tower and no choice among forms, so that
/// their cost is that of the answer. Each gives nothing where its precondition fails.
namespace risch {

/// f = P*W for a polynomial P and a product W of exponentials, sines and cosines of linear
/// functions, or hyperbolic ones. W is a sum of harmonics w, and
///     integral of P*w = sum over j of (-1)^j * (derivative j of P) * (integral j+1 of w).
/// The same in log(x), for a power of x times a whole power of a + b*log(c*x^n).
/// Hardy, The Integration of Functions of a Single Variable, chapter 6.
[[nodiscard]] attempt integrate_by_repeated_parts(const problem& task);

/// f = sin(u)^m * cos(u)^n, or hyperbolic, for a linear u and whole exponents, where Bioche's rules
/// lead to a sum of powers, or f is a power of the tangent.
[[nodiscard]] attempt integrate_sinusoid_monomial(const problem& task);

/// f = a/p over the rationals, for a long irreducible p whose residues have no simpler form:
///     integral of f = polynomial + sum over the roots z of p of a(z)/p'(z) * log(x - z).
/// As a polynomial in z, that residue would have as many digits in each term as p has in all.
[[nodiscard]] attempt integrate_generic_fraction(const problem& task);

} // namespace risch
