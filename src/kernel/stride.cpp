#include "kernel/stride.h"

#include "kernel/ring.h"

#include <numeric>

namespace risch {

long stride(const element& a, variable t) {
    long common = 0;
    for (const element& side : {a.numerator(), a.denominator()})
        for (const monomial_term& term : split_by_monomials(side, {t}))
            common = std::gcd(common, term.exponents[0]);
    return common;
}

element deflated(const element& a, variable t, long step) {
    const auto shrink = [&](const element& p) {
        elements terms;
        for (const monomial_term& term : split_by_monomials(p, {t}))
            terms.push_back(term.coefficient * a.owner()->get(t).pow(term.exponents[0] / step));
        return sum(std::move(terms));
    };
    return step == 1 ? a : shrink(a.numerator()) / shrink(a.denominator());
}

} // namespace risch
