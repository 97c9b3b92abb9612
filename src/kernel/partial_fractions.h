#pragma once

#include "kernel/polynomial.h"

namespace risch {

/// The sum of numerators[k] / base^(k+1), each numerator of lower degree than the base.
struct polar_part {
    polynomial base; ///< monic and squarefree
    std::vector<polynomial> numerators;
};

struct partial_fraction_form {
    polynomial polynomial_part;
    std::vector<polar_part> poles;
};

/// The first digits of p in powers of base, from the lowest.
[[nodiscard]] std::vector<polynomial> digits(polynomial p, const polynomial& base, size_t count);

/// a = polynomial_part + sum of the polar parts, as a function of v. The bases are the factors of
/// the written denominator, which are irreducible over the transcendental variables.
[[nodiscard]] partial_fraction_form partial_fractions(const element& a, variable v);

/// A written denominator is a norm, so it also vanishes at the conjugates of the poles. Here each
/// base lacks the roots that are no poles, which spares the work in their much larger field.
[[nodiscard]] partial_fraction_form partial_fractions_at_poles(const element& a, variable v);

} // namespace risch
