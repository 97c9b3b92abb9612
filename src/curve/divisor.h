#pragma once

#include "curve/model.h"

namespace risch {

/// Some of the places over the roots of a polynomial, each as often as it is ramified.
struct place_set {
    /// If set, the members below speak of curve_model::at_infinity, and `below` is t.
    bool at_infinity = false;
    polynomial below;  ///< monic and squarefree
    section vanishing; ///< vanishes on the set, and at no other place over `below`
    section cofactor;  ///< vanishes on those others, and nowhere on the set
    long degree = 0;   ///< the number of places
    long multiplicity = 1;
};

/// An effective divisor; its sets are disjoint. Whole fibres of t count as trivial, which stands in
/// for negative multiplicities.
using divisor = std::vector<place_set>;

[[nodiscard]] long degree_of(const divisor& d);
[[nodiscard]] variable_set variables_of(const divisor& d);

/// A basis of the sections that vanish on multiple * d, where they count as having `degree` poles
/// at each place at infinity.
[[nodiscard]] std::vector<section> vanishing_sections(const curve_model& curve, const divisor& d,
                                                      long multiple, long degree);

} // namespace risch
