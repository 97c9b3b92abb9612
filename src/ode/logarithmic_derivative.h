#pragma once

#include "field/tower.h"

namespace risch {

/// sum of r[i]*w[i] = sum of exponents[j] * D(bases[j]) / bases[j], with rational r and exponents.
struct logarithmic_relation {
    elements r;
    elements exponents;
};

struct logarithmic_relations {
    elements bases; ///< the hyperexponential generators and the radicals come first
    std::vector<logarithmic_relation> basis; ///< the vectors r are in reduced echelon form
    bool is_complete = true; ///< false if an algebraic generator may hide further relations
};

/// The rational combinations of w that are logarithmic derivatives of radicals over field. This
/// settles the parametric logarithmic derivative problem, and the structure theorem for
/// exponentials. Bronstein, Symbolic Integration I, sections 7.3 and 9.3.
[[nodiscard]] logarithmic_relations find_logarithmic_relations(const elements& w,
                                                               const differential_field& field);

} // namespace risch
