#pragma once

#include "field/antiderivative.h"
#include "ode/laurent.h"

namespace risch {

/// numerator / poles, with the residue(r) at each root r of poles.
struct simple_part {
    polynomial numerator;
    residue_sum residues;
};

struct hermite_parts {
    elements integrated;             ///< the terms of g
    std::vector<simple_part> simple; ///< the terms of h, at coprime normal denominators
    laurent reduced;                 ///< r; it has negative powers only if t is hyperexponential
};

/// Hermite reduction of f in field = k(t), for a primitive or hyperexponential t:
///     f = D(g) + h + r.
/// Kaltofen, The Algebraic Theory of Integration, section 1 and theorem 4.1.
/// The poles of several f are equal or coprime only if they `are_compared`, which costs more
/// where there are algebraic constants.
[[nodiscard]] hermite_parts hermite_reduce(const element& f, const differential_field& field,
                                           bool are_compared = false);

struct rational_parts {
    elements integrated;                     ///< the terms of g
    std::vector<polynomial_fraction> simple; ///< those of h: proper, over irreducible denominators
};

/// The same for the derivative by one variable t of the ring, which integrates r too:
///     f = dg/dt + h.
[[nodiscard]] rational_parts hermite_reduce(const element& f, variable t, const ring& variables);

/// Zero exactly if the residues are constants; linear in them.
[[nodiscard]] polynomial residue_variation(const residue_sum& part,
                                           const differential_field& field);

/// D of a sum of logarithms with constant residues; its variable may be any member of a family.
[[nodiscard]] element derivative_of(const residue_sum& part, const differential_field& field);

/// The e in k with  D(sum of the logarithms) = simple part + e,  for constant residues.
[[nodiscard]] element logarithm_excess(const residue_sum& part, const differential_field& field);

} // namespace risch
