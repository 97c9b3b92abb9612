// What goes through the terms of an element: splitting, substitution, conversion to an expression.

#include "kernel/monomials.h"
#include "kernel/mpoly_size.h"
#include "kernel/packed_fraction.h"
#include "kernel/ring.h"
#include "support/budget.h"
#include "support/sized.h"

#include <climits>

namespace risch {
namespace {

ex expanded(const mpoly& p, const ring* owner) {
    if (p.is_constant())
        return to_numeric(p.leading());
    const std::vector<variable> used = members(p.variables());
    exvector terms;
    terms.reserve(static_cast<size_t>(p.length()));
    exvector factors;
    for (long i = 0; i < p.length(); ++i) {
        spend();
        factors.clear();
        if (!fmpz_is_one(p.raw()->coeffs + i))
            factors.emplace_back(to_numeric(p.raw()->coeffs + i));
        for (const variable v : used)
            if (const long k = p.exponent(i, v); k != 0)
                factors.push_back(k == 1 ? owner->value(v) : sized_pow(owner->value(v), k));
        terms.push_back(factors.size() == 1 ? factors[0]
                                            : ex(GiNaC::dynallocate<GiNaC::mul>(factors)));
    }
    return terms.size() == 1 ? terms[0] : ex(GiNaC::dynallocate<GiNaC::add>(terms));
}

/// The powers n^k * d^(degree-k) of a value n/d, which keep a substitution free of fractions.
class homogeneous_powers {
public:
    homogeneous_powers(const element& value, long degree)
        : top_(value.numerator()), bottom_(value.denominator()), degree_(degree) {}

    const element& operator()(long k) {
        const auto [entry, is_new] = known_.try_emplace(k);
        if (is_new)
            entry->second = top_.pow(k) * bottom_.pow(degree_ - k);
        return entry->second;
    }

private:
    element top_;
    element bottom_;
    long degree_;
    std::map<long, element> known_;
};

} // namespace

std::vector<monomial_term> split_by_monomials(const element& a,
                                              const std::vector<variable>& chosen) {
    const mpoly& top = a.packed().numerator;
    const mpoly& bottom = a.packed().denominator;
    for (const variable v : chosen)
        if (bottom.degree(v) > 0)
            throw std::logic_error("a denominator holds a variable of a polynomial");
    spend(20 + 5 * static_cast<std::uint64_t>(top.length()));
    begin_pass(top);
    std::map<std::vector<long>, mpoly, std::greater<>> groups;
    std::vector<long> exponents(chosen.size());
    for (long i = 0; i < top.length(); ++i) {
        if (i % 64 == 63)
            begin_step({1e-4, 64 * (300 + 8 * static_cast<double>(chosen.size()))});
        for (size_t j = 0; j < chosen.size(); ++j)
            exponents[j] = top.exponent(i, chosen[j]);
        groups.try_emplace(exponents, top.width()).first->second.append(top, i, chosen, exponents);
    }
    std::vector<monomial_term> terms;
    terms.reserve(groups.size());
    for (auto& [monomial, part] : groups) {
        if (bottom.is_one()) {
            terms.push_back({monomial, from_polynomial(std::move(part), a.owner())});
            continue;
        }
        gcd_parts parts = split_gcd(part, bottom);
        terms.push_back(
            {monomial, from_canonical(std::move(parts.first), std::move(parts.second), a.owner())});
    }
    return terms;
}

element monomial(const monomial_term& term, const std::vector<variable>& chosen,
                 const ring& owner) {
    element product = 1;
    for (size_t j = 0; j < chosen.size(); ++j)
        product *= owner.get(chosen[j]).pow(term.exponents[j]);
    return product;
}

long degree_at_infinity(const element& a, variable v) {
    return a.is_zero() ? -LONG_MAX / 4 : a.degree(v) - a.denominator().degree(v);
}

element substitute(const element& a, variable v, const element& value) {
    return a.has(v) ? substitute(a, {{v, value}}) : a;
}

element substitute(const element& a, const std::map<variable, element>& values) {
    const element top = a.numerator();
    const element bottom = a.denominator();
    std::vector<variable> chosen;
    std::vector<homogeneous_powers> powers;
    for (const auto& [v, value] : values) {
        if (!a.has(v))
            continue;
        chosen.push_back(v);
        powers.emplace_back(value, std::max(top.degree(v), bottom.degree(v)));
    }
    if (chosen.empty())
        return a;
    const auto image = [&](const element& p) {
        elements terms;
        for (const monomial_term& term : split_by_monomials(p, chosen)) {
            terms.push_back(term.coefficient);
            for (size_t j = 0; j < chosen.size(); ++j)
                terms.back() *= powers[j](term.exponents[j]);
        }
        return sum(std::move(terms));
    };
    return image(top) / image(bottom);
}

ex to_expression(const element& a) {
    if (a.is_rational())
        return a.to_rational();
    const packed_fraction& p = a.packed();
    const ex top = expanded(p.numerator, p.owner);
    return p.denominator.is_one() ? top : top / expanded(p.denominator, p.owner);
}

std::ostream& operator<<(std::ostream& out, const element& a) {
    return out << to_expression(a);
}

} // namespace risch
