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

/// The only one of the unknowns in a, if a has degree one in it; a then generates as much as it.
[[nodiscard]] variable_set solved_by(const element& a, const variable_set& unknown,
                                     const tower& whole);

} // namespace risch
