#include "field/irreducibles.h"

#include "field/family.h"
#include "kernel/factor.h"

namespace risch {

std::map<element, long> irreducible_parts(const element& a, const tower& whole,
                                          const variable_set& over) {
    std::map<element, long> parts;
    for (const auto& [base, exponent] : factor(a).factors) {
        if (whole.is_constant(base))
            continue;
        if (over.none()) {
            parts[base] += exponent;
            continue;
        }
        const generator& top = whole.field_of(base).top();
        const variable t =
            top.members ? members(top.members->variables() & base.variables()).back() : top.t;
        const polynomial p(base, t);
        for (const auto& finer : factor(p, whole.variables(), over))
            parts[finer.base.at(whole.variables().get(t))] += exponent * finer.exponent;
        for (const auto& [lower, multiplicity] : irreducible_parts(p.leading(), whole, over))
            parts[lower] += exponent * multiplicity;
    }
    return parts;
}

variable_set curve_variables(const tower& whole) {
    return whole.generator_variables() & whole.variables().algebraics();
}

} // namespace risch
