#pragma once

#include "support/expression.h"

namespace risch {

/// Whether e is a sum, a product or a whole power.
[[nodiscard]] inline bool is_arithmetic(const ex& e) {
    return is_a<GiNaC::add>(e) || is_a<GiNaC::mul>(e) || is_whole_power(e);
}

/// The largest positive rational of which both are whole multiples.
[[nodiscard]] inline numeric common_measure(const numeric& a, const numeric& b) {
    return GiNaC::gcd(a.numer(), b.numer()) / GiNaC::lcm(a.denom(), b.denom());
}

} // namespace risch
