#pragma once

#include "ode/linear_operator.h"

/// Cluzeau and van Hoeij, A Modular Algorithm for Computing the Exponential Solutions of a Linear
/// Differential Operator.
namespace risch::liouvillian {

/// A class of formal solutions exp(integral of rate) * (a power series) at all roots of a place.
/// Exponents that differ by whole numbers form one class, for which the lowest stands.
struct local_exponent {
    element rate;   ///< the polar parts; at infinity, the polynomial part
    element weight; ///< the sum of the residues; at infinity, minus the degree
    /// New algebraic variables, each of which stands for any root of its minimal polynomial.
    std::vector<variable> roots;
};

struct local_exponents {
    std::vector<local_exponent> classes;
    /// Whether a solution may choose differently at the conjugate roots of the place, or take a
    /// class that is not listed.
    bool needs_splitting = false;
};

/// The unramified generalised exponents of an operator over the rational functions, from its Newton
/// polygons. The place is monic and irreducible over the algebraic variables in `over`, or zero for
/// infinity. At a place of degree 1, exponents in extensions up to the degree given are listed.
[[nodiscard]] local_exponents exponents_at(const polynomial& place, const linear_operator& a,
                                           const variable_set& over, long most_degree,
                                           const tower& whole);

} // namespace risch::liouvillian
