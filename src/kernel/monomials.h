#pragma once

#include "kernel/element.h"

namespace risch {

/// The product of the chosen variables to the exponents of the term.
[[nodiscard]] element monomial(const monomial_term& term, const std::vector<variable>& chosen,
                               const ring& owner);

/// The degree in v of the numerator less that of the denominator; very low for zero.
[[nodiscard]] long degree_at_infinity(const element& a, variable v);

/// How many terms of the numerator hold v, those with a higher power of it counted twice.
[[nodiscard]] long parts_in_terms(const element& a, variable v);

} // namespace risch
