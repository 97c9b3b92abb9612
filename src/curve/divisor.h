#pragma once

#include "curve/model.h"

namespace risch {

/// Some of the places over the roots of a polynomial: the common zeros of it and of a section.
struct place_set {
    /// If set, the members below speak of curve_model::at_infinity, and `below` is t.
    bool at_infinity = false;
    polynomial below;  ///< monic and squarefree
    section vanishing; ///< vanishes on the set, and at no other place over `below`
    section cofactor;  ///< vanishes on just the rest of the zeros of `below`
    long degree = 0;   ///< the number of places
    long multiplicity = 1;
    /// Whether there is one place over each root, and the first coordinate is a multiple of the
    /// trace.
    bool is_one_sheet = false;
};

/// An effective divisor; its sets are disjoint. Whole fibres of t count as trivial, which stands in
/// for negative multiplicities.
using divisor = std::vector<place_set>;

[[nodiscard]] divisor multiple_of(divisor d, long factor);
[[nodiscard]] long degree_of(const divisor& d);
[[nodiscard]] variable_set variables_of(const divisor& d);

/// A basis of the sections that vanish on d, where they count as having `degree` poles
/// at each place at infinity.
[[nodiscard]] std::vector<section> vanishing_sections(const curve_model& curve, const divisor& d,
                                                      long degree);

} // namespace risch
