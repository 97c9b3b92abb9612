#include "present/compact.h"

#include "kernel/factor.h"
#include "present/powers.h"
#include "support/expression.h"

#include <utility>

namespace risch {

using GiNaC::ex;

namespace {

/// Past these sizes, factoring costs more than it is likely to gain.
constexpr long most_factored_terms = 80;
constexpr long most_factored_degree = 40;
constexpr long most_squarefree_terms = 3000;

bool is_small(const element& p) {
    const std::vector<variable> used = members(p.variables());
    return p.term_count() <= most_factored_terms &&
           std::all_of(used.begin(), used.end(),
                       [&](variable v) { return p.degree(v) <= most_factored_degree; });
}

/// A product in the making.
class product_form {
public:
    explicit product_form(const element& a) : variables_(*a.owner()) {
        multiply(a.numerator(), 1);
        multiply(a.denominator(), -1);
    }

    /// Writes y^j * radicand^k as one power of the radical y.
    void absorb_radicands() {
        std::vector<variable> radicals;
        for (const variable y : members(variables_.algebraics()))
            if (exponents_.count(variables_.get(y)) != 0 &&
                !variables_.minimal(y)[0].is_rational() && variables_.rule(y).tail.degree(y) == 0)
                radicals.push_back(y);
        for (auto y = radicals.rbegin(); y != radicals.rend(); ++y) {
            const product_form radicand(-variables_.minimal(*y)[0]);
            const long k = best_power(radicand);
            exponents_[variables_.get(*y)] += k * variables_.rule(*y).degree;
            unit_ /= radicand.unit_.pow(k);
            for (const auto& [base, exponent] : radicand.exponents_)
                exponents_[base] -= k * exponent;
        }
    }

    /// Undoes splits such as (a-b)*(a+b), whose product is no longer than its parts.
    void merge_conjugates() {
        for (auto p = exponents_.begin(); p != exponents_.end(); ++p)
            for (auto q = exponents_.begin(); q != exponents_.end() && p->second != 0; ++q) {
                if (p == q || p->second != q->second || p->first.term_count() < 3 ||
                    p->first.term_count() > 4 || p->first.variables() != q->first.variables() ||
                    p->first.has_any(variables_.algebraics()))
                    continue;
                const element product = p->first * q->first;
                if (product.term_count() <=
                    std::max(p->first.term_count(), q->first.term_count())) {
                    q->second = 0;
                    exponents_[product] += std::exchange(p->second, 0);
                }
            }
    }

    [[nodiscard]] ex expression(const variable_set& main) const;

private:
    void multiply(const element& p, long sign) {
        if (p.term_count() > most_squarefree_terms) {
            exponents_[p] += sign;
            return;
        }
        factorization parts = is_small(p) ? factor(p) : factor_squarefree(p);
        unit_ *= parts.unit.pow(sign);
        for (const auto& [base, exponent] : parts.factors) {
            if (exponent == 1 || is_small(p) || !is_small(base)) {
                exponents_[base] += sign * exponent;
                continue;
            }
            for (const auto& finer : factor(base).factors)
                exponents_[finer.base] += sign * exponent * finer.exponent;
        }
    }

    [[nodiscard]] long exponent_of(const element& base) const {
        const auto found = exponents_.find(base);
        return found == exponents_.end() ? 0 : found->second;
    }

    /// The power of radicand whose removal leaves the least.
    [[nodiscard]] long best_power(const product_form& radicand) const {
        const auto cost = [&](long k) {
            long total = 0;
            for (const auto& [base, exponent] : radicand.exponents_)
                if (const long left = exponent_of(base) - k * exponent; left != 0)
                    total += 2 * base.term_count() + (std::abs(left) > 1 ? 1 : 0);
            return total;
        };
        long best = 0;
        for (const auto& [base, exponent] : radicand.exponents_)
            if (exponent != 0 && cost(exponent_of(base) / exponent) < cost(best))
                best = exponent_of(base) / exponent;
        return best;
    }

    const ring& variables_;
    element unit_ = 1;
    std::map<element, long> exponents_;
};

ex factored(const element& a, const variable_set& main) {
    if (a.is_rational())
        return a.to_rational();
    product_form form(a);
    form.absorb_radicands();
    form.merge_conjugates();
    return form.expression(main);
}

element monomial(const monomial_term& term, const std::vector<variable>& chosen,
                 const ring& owner) {
    element product = 1;
    for (size_t j = 0; j < chosen.size(); ++j)
        product *= owner.get(chosen[j]).pow(term.exponents[j]);
    return product;
}

/// The sum over the monomials in the chosen variables of the numerator, each term factored.
std::optional<ex> termwise(const element& a, const std::vector<variable>& chosen,
                           const variable_set& main) {
    const std::vector<monomial_term> terms = split_by_monomials(a.numerator(), chosen);
    if (terms.size() < 2)
        return std::nullopt;
    const element bottom = a.denominator();
    GiNaC::exvector written;
    written.reserve(terms.size());
    for (const monomial_term& term : terms)
        written.push_back(
            factored(term.coefficient * monomial(term, chosen, *a.owner()) / bottom, main));
    return GiNaC::add(written);
}

/// An irreducible polynomial: expanded, or collected in the main variables or else in one other.
ex collected(const element& p, const variable_set& main) {
    const ex plain = to_expression(p);
    if (p.term_count() <= 3)
        return merge_powers(plain);
    std::vector<variable> chosen = members(p.variables() & main);
    const std::vector<variable> used = members(p.variables());
    if (chosen.size() == used.size() && used.size() > 1)
        chosen = {used.back()};
    if (chosen.empty() && used.size() > 1 && p.term_count() > 4)
        chosen = {*std::min_element(used.begin(), used.end(), [&](variable v, variable w) {
            return p.degree(v) < p.degree(w);
        })};
    const auto gathered =
        chosen.empty() || used.size() == 1 ? std::nullopt : termwise(p, chosen, main);
    return gathered && size_of(*gathered) < size_of(plain) ? *gathered : merge_powers(plain);
}

ex product_form::expression(const variable_set& main) const {
    GiNaC::exvector parts{to_expression(unit_)};
    for (const auto& [base, exponent] : exponents_)
        if (exponent != 0)
            parts.push_back(pow(collected(base, main), exponent));
    return merge_powers(GiNaC::mul(parts));
}

} // namespace

ex compact(const element& a, const variable_set& main) {
    const element bottom = a.denominator();
    std::vector<variable> chosen;
    for (const variable v : members(a.variables() & main))
        if (bottom.degree(v) == bottom.low_degree(v))
            chosen.push_back(v);
    const auto gathered = chosen.empty() ? std::nullopt : termwise(a, chosen, main);
    if (!gathered)
        return factored(a, main);
    // A polynomial reads best as a sum, unless factoring gains much.
    const bool is_polynomial = (a.variables() & main).count() == 1 && chosen.size() == 1;
    const long size = size_of(*gathered);
    if (is_polynomial && size <= 12)
        return *gathered;
    const ex product = factored(a, main);
    return size_of(product) * (is_polynomial ? 4 : 3) < 3 * size ? product : *gathered;
}

} // namespace risch
