#include "kernel/cofactors.h"

#include "kernel/packed_fraction.h"

namespace risch {

std::pair<element, element> cofactors(const element& a, const element& b) {
    const ring* owner = a.owner() ? a.owner() : b.owner();
    gcd_parts parts = split_gcd(a.packed().numerator * b.packed().denominator,
                                b.packed().numerator * a.packed().denominator);
    return {from_polynomial(std::move(parts.first), owner),
            from_polynomial(std::move(parts.second), owner)};
}

} // namespace risch
