#pragma once

#include "kernel/element.h"

namespace risch {

/// The product of the chosen variables to the exponents of the term.
[[nodiscard]] element monomial(const monomial_term& term, const std::vector<variable>& chosen,
                               const ring& owner);

} // namespace risch
