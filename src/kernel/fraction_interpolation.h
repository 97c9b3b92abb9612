#pragma once

#include "kernel/interpolation.h"

namespace risch {

/// Gives the values at a point of some unknown rational functions.
using fraction_box = std::function<std::vector<word>(const modular_point&)>;

/// numerators[i] / denominator; all are polynomials over the rationals.
struct common_fractions {
    element denominator;
    elements numerators;
};

/// The rational functions of the chosen variables, over the rationals, whose values
/// box_modulo(prime) gives. The cost depends on their size alone, for which no bound is needed. The
/// result is only very probable, so the caller checks it. Throws bad_reduction after an unlucky
/// choice.
///
/// The variables enter one by one, each by the reconstruction of fractions in it, and each image in
/// the earlier ones is solved for on the monomials that are known. Javadi and Monagan, A Sparse
/// Modular GCD Algorithm for Polynomials over Algebraic Function Fields.
[[nodiscard]] common_fractions
interpolate_fractions(const std::function<fraction_box(word)>& box_modulo,
                      const std::vector<variable>& chosen, const ring& owner, chance& choose);

} // namespace risch
