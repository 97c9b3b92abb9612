#pragma once

#include "kernel/polynomial.h"

namespace risch {

/// The sum of numerators[k] / base^(k+1), each numerator of lower degree than the base.
struct polar_part {
    polynomial base; ///< monic, and irreducible over the transcendental variables
    std::vector<polynomial> numerators;
};

struct partial_fraction_form {
    polynomial polynomial_part;
    std::vector<polar_part> poles;
};

/// a = polynomial_part + sum of the polar parts, as a function of v.
[[nodiscard]] partial_fraction_form partial_fractions(const element& a, variable v);

} // namespace risch
