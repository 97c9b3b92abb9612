#include "ode/laurent.h"

#include "kernel/ring.h"

namespace risch {

laurent::laurent(const element& a, variable t) {
    if (!a.has(t)) {
        add(0, a);
        return;
    }
    const long shift = a.denominator().degree(t);
    for (monomial_term& term : split_by_monomials(a * a.owner()->get(t).pow(shift), {t}))
        terms_.emplace(term.exponents[0] - shift, std::move(term.coefficient));
}

element laurent::operator[](long power) const {
    const auto found = terms_.find(power);
    return found == terms_.end() ? 0 : found->second;
}

void laurent::add(long power, const element& coefficient) {
    if (!coefficient.is_zero() && (terms_[power] += coefficient).is_zero())
        terms_.erase(power);
}

void laurent::add(const laurent& other, const element& factor, long shift) {
    if (factor.is_zero())
        return;
    for (const auto& [power, coefficient] : other.terms_)
        add(power + shift, coefficient * factor);
}

elements laurent::terms_at(const element& t) const {
    elements result;
    result.reserve(terms_.size());
    for (const auto& [power, coefficient] : terms_)
        result.push_back(coefficient * t.pow(power));
    return result;
}

} // namespace risch
