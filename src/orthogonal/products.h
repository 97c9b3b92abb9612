#pragma once

#include "orthogonal/sinusoid_sums.h"

/// Integrals over the range of orthogonality of calls p(n,...,z) with whole degrees n >= 0.
/// Andrews, Askey and Roy, Special Functions, chapters 5 and 6.
namespace risch::orthogonal {

/// Whether two calls differ at most in their degrees.
[[nodiscard]] bool is_same_family(const ex& p, const ex& q);

/// The call with another degree.
[[nodiscard]] ex at_degree(const ex& p, const ex& n);

/// The integral of weight * p * q * (the polynomial in z with these coefficients), which the
/// three-term recurrence expands in the neighbours of p.
[[nodiscard]] generic_value matrix_element(const ex& p, const ex& q, const exvector& coefficients,
                                           const domain& known);

/// The integral of hermite_h(n,z) * exp(-a*z^2) * factor, for a > 0, by the generating function.
[[nodiscard]] ex hermite_with_gaussian(const ex& n, const ex& a, const sinusoid_sum& factor,
                                       const ex& z, const domain& known);

/// The integral of hermite_h(n,z+shift) * hermite_h(m,z) * exp(-z^2) * factor, likewise. None if
/// the factor has a term with the rate -2*shift and no frequency.
[[nodiscard]] std::optional<ex> two_hermite_polynomials(const ex& n, const ex& m, const ex& shift,
                                                        const sinusoid_sum& factor, const ex& z);

/// The integral of hermite_h(n,a*z) * hermite_h(m,b*z) * exp(-z^2), likewise.
[[nodiscard]] ex two_scaled_hermite_polynomials(const ex& n, const ex& a, const ex& m, const ex& b,
                                                const domain& known);

/// moment(j+1)/moment(j) = scale * (the product of upper + j) / (the product of lower + j).
struct term_ratio {
    exvector upper;
    exvector lower;
    ex scale = 1;
};
/// None unless the moment is a product of powers and gamma functions with such a ratio.
[[nodiscard]] std::optional<term_ratio> ratio_of(const ex& moment, const ex& j);

} // namespace risch::orthogonal
