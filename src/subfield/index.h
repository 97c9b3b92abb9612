#pragma once

#include "subfield/formula.h"
#include "subfield/subfield.h"

namespace risch {

/// The differential field K of the functions, given one that is a finite extension of it; none if
/// it is not found.
///
/// Without exponentials the two are equal (Srinivasan, Extensions by Antiderivatives, Exponentials
/// of Integrals and by Iterated Logarithms, theorem 3.9). Otherwise generators are proved to lie in
/// K one after the other, by theorems 3.7 and 3.9. If some are left, the field is cut down by the
/// scalings of generators that fix K, and equals K if a point is determined by the values of the
/// functions and their derivatives. That last test is made at several random modular points.
[[nodiscard]] std::optional<subfield> without_finite_part(const formulas& functions,
                                                          const subfield& enclosing);

/// The ground for the differential field of the functions: generators of the tower that evidently
/// lie in it, and include every algebraic one that it needs. Throws gave_up if there is none such.
[[nodiscard]] variable_set ground_of(const formulas& functions, const tower& whole);

/// Whether a keeps its terms in the variables where the opaque constants have their true values.
[[nodiscard]] bool keeps_terms(const element& a, const variable_set& variables, const tower& whole);

} // namespace risch
