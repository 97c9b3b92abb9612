#pragma once

#include "curve/cyclic_curve.h"

/// The simple poles of h*z on a cyclic curve, for h in k(t), and their residues.
namespace risch {

/// The places over an irreducible polynomial, or over infinity. The residue there is z/value.
struct radical_pole {
    bool at_infinity;
    polynomial below;
    polynomial value;
    polynomial radicand; ///< z^n modulo below
    polynomial power;    ///< value^n modulo below
    polynomial minimal;  ///< of the n-th power of the residue
};

[[nodiscard]] std::vector<radical_pole> poles_of(const cyclic_curve& curve, const element& h);

/// Where h*z has residues: the normal part of a denominator, and the residue at infinity over z.
struct polar_set {
    polynomial finite;
    element infinite;
};

[[nodiscard]] polar_set polar_set_of(const cyclic_curve& curve, const element& h);

/// The rational q for which the residues at `other` are q times those at `first`; for even n, the
/// positive ones.
[[nodiscard]] elements rational_scales(const radical_pole& first, const radical_pole& other,
                                       long n);

/// Whether an automorphism is found that fixes the n-th roots of unity and a residue r whose n-th
/// power is a root of minimals[index], while every residue with an n-th power other than that of r
/// or -r has mean zero on its orbit. Then none of those can make up for r in a sum of logarithms.
/// The search is among Frobenius elements.
[[nodiscard]] bool is_isolated(const std::vector<polynomial>& minimals, size_t index,
                               const cyclic_curve& curve, const variable_set& used);

} // namespace risch
