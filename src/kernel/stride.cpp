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

long stride(const polynomial& p) {
    long common = 0;
    for (long k = 1; k <= p.degree(); ++k)
        if (!p[k].is_zero())
            common = std::gcd(common, k);
    return common;
}

polynomial deflated(const polynomial& p, long step, long offset) {
    elements kept;
    for (long k = offset; k <= p.degree(); k += step)
        kept.push_back(p[k]);
    return polynomial(std::move(kept));
}

bool is_binomial(const polynomial& p) {
    return p.leading().is_one() && stride(p) == p.degree();
}

} // namespace risch
