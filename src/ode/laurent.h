#pragma once

#include "kernel/ring.h"
#include "kernel/series.h"

namespace risch {

/// A polynomial in a generator and its reciprocal.
using laurent = series<element>;

/// a, whose denominator may hold t only as a power of it.
[[nodiscard]] inline laurent laurent_of(const element& a, variable t) {
    laurent result;
    if (!a.has(t)) {
        result.add(0, a);
        return result;
    }
    const long shift = a.denominator().degree(t);
    const auto terms = split_by_monomials(a * a.owner()->get(t).pow(shift), {t});
    for (auto term = terms.rbegin(); term != terms.rend(); ++term)
        result.add(term->exponents[0] - shift, term->coefficient);
    return result;
}

} // namespace risch
