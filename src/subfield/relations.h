#pragma once

#include "subfield/subfield.h"

namespace risch {

/// The sum of c[i]*u[i], or the product of u[i]^c[i], is value, which lies in the base.
struct base_relation {
    bool is_product;
    elements c;
    element value;
};

/// Relations that generate all the algebraic ones over the base among the u, each of which has Du
/// or else Du/u in it: the linear ones in reduced echelon form, then the lattice of the
/// multiplicative ones in Hermite form. Throws std::invalid_argument for any other u. This is the
/// theorem of Kolchin and Ostrowski: Srinivasan, Extensions by Antiderivatives, Exponentials of
/// Integrals and by Iterated Logarithms, theorems 2.3 to 2.7.
[[nodiscard]] std::vector<base_relation> relations_over(const elements& u, const subfield& base);

} // namespace risch
