#pragma once

#include "kernel/lattice.h"
#include "kernel/linear_algebra.h"
#include "subfield/ambient.h"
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
/// multiplicative ones in Hermite form. Throws gave_up for any other u. This is the theorem of
/// Kolchin and Ostrowski: Srinivasan, Extensions by Antiderivatives, Exponentials of Integrals and
/// by Iterated Logarithms, theorems 2.3 to 2.7.
[[nodiscard]] std::vector<base_relation> relations_over(const elements& u, const subfield& base);

/// The same over the differential field of any functions, for u that form a tower over it in some
/// order: Du or else Du/u lies in the field of the base and the earlier ones. Throws
/// std::invalid_argument if they do not. The coefficients of a linear relation may lie in the base,
/// as in Raab, Integration of Unspecified Functions and Families of Iterated Integrals, equation
/// 13. The differentials of the u modulo those of the base show how many relations there are; if
/// some are of neither kind, it throws gave_up.
[[nodiscard]] std::vector<base_relation> relations_in_tower(const elements& u, const elements& base,
                                                            const ambient& home);

/// Integer rows with the same rational relations as the given ones.
[[nodiscard]] integer_matrix as_integer_rows(const element_matrix& rows);

} // namespace risch
