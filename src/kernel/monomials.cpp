// What goes through the terms of an element: splitting, substitution, conversion to an expression.

#include "kernel/monomials.h"
#include "kernel/element_slight.h"
#include "kernel/mpoly_size.h"
#include "kernel/packed_fraction.h"
#include "kernel/ring.h"
#include "support/budget.h"
#include "support/direct.h"
#include "support/sized.h"

#include <climits>

namespace risch {
namespace {

/// Multiplies by a term of p, or divides by it.
void multiply_by_term(direct::product_builder& product, const mpoly& p, long term,
                      const std::vector<variable>& used, const ring* owner, long sign) {
    spend();
    if (const fmpz* c = p.raw()->coeffs + term; !fmpz_is_one(c))
        product.multiply(COEFF_IS_MPZ(*c) ? ex(to_numeric(c)) : ex(*c), sign);
    for (const variable v : used) {
        const long k = p.exponent(term, v);
        if (k == 1 || (k > 1 && is_exactly_a<symbol>(owner->value(v))))
            product.multiply(owner->value(v), sign * k);
        else if (k > 1)
            product.multiply(sized_pow(owner->value(v), k), sign);
    }
}

/// Multiplies by p in its expanded form, or divides by it.
void multiply_by_expanded(direct::product_builder& product, const mpoly& p,
                          const std::vector<variable>& used, const ring* owner, long sign) {
    if (p.length() == 1) {
        multiply_by_term(product, p, 0, used, owner, sign);
        return;
    }
    exvector terms;
    terms.reserve(static_cast<size_t>(p.length()));
    for (long i = 0; i < p.length(); ++i) {
        direct::product_builder term;
        multiply_by_term(term, p, i, used, owner, 1);
        terms.push_back(term.result());
    }
    product.multiply(direct::sum(terms), sign);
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

void begin_split(const element& a, const variable* chosen, size_t count) {
    const packed_fraction& p = a.packed();
    if (std::any_of(chosen, chosen + count,
                    [&](variable v) { return p.denominator.degree(v) > 0; }))
        throw std::logic_error("a denominator holds a variable of a polynomial");
    const long each = p.denominator.length() == 1 ? 5 : 50;
    spend(static_cast<std::uint64_t>(20 + each * p.numerator.length()));
}

bool is_split_slightly(const element& a, size_t variables) {
    return !a.is_zero() && variables <= sizeof(ulong) && slight::is_taken(a.packed());
}

} // namespace

elements coefficients_in(const element& a, variable v) {
    if (a.degree(v) > limits::degree)
        refuse("the degree of a polynomial", limits::degree);
    elements coefficients(static_cast<size_t>(a.degree(v) + 1));
    if (is_split_slightly(a, 1)) {
        begin_split(a, &v, 1);
        slight::each_coefficient(a.packed(), &v, 1,
                                 [&](ulong k, const element& c) { coefficients[k] = c; });
        return coefficients;
    }
    for (const monomial_term& term : split_by_monomials(a, {v}))
        coefficients[static_cast<size_t>(term.exponents[0])] = term.coefficient;
    return coefficients;
}

std::vector<monomial_term> split_by_monomials(const element& a,
                                              const std::vector<variable>& chosen) {
    const mpoly& top = a.packed().numerator;
    const mpoly& bottom = a.packed().denominator;
    begin_split(a, chosen.data(), chosen.size());
    std::vector<monomial_term> terms;
    if (is_split_slightly(a, chosen.size())) {
        terms.reserve(static_cast<size_t>(top.length()));
        const auto visit = [&](ulong key, const element& coefficient) {
            std::vector<long> exponents(chosen.size());
            for (auto k = exponents.rbegin(); k != exponents.rend(); ++k, key >>= 8U)
                *k = static_cast<long>(key & 255U);
            terms.push_back({std::move(exponents), coefficient});
        };
        slight::each_coefficient(a.packed(), chosen.data(), chosen.size(), visit);
        return terms;
    }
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

long parts_in_terms(const element& a, variable v) {
    const mpoly& top = a.packed().numerator;
    long parts = 0;
    for (long i = 0; i < top.length(); ++i)
        parts += std::min(top.exponent(i, v), 2L);
    return parts;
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
    const std::vector<variable> used = members(p.variables);
    direct::product_builder product;
    multiply_by_expanded(product, p.numerator, used, p.owner, 1);
    if (!p.denominator.is_one())
        multiply_by_expanded(product, p.denominator, used, p.owner, -1);
    return product.result();
}

std::ostream& operator<<(std::ostream& out, const element& a) {
    return out << to_expression(a);
}

} // namespace risch
