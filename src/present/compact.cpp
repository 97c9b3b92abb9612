#include "present/compact.h"

#include "kernel/factor.h"
#include "kernel/monomials.h"
#include "present/powers.h"
#include "support/expression.h"
#include "support/lists.h"

#include <utility>

namespace risch {

namespace {

/// Past these sizes, factoring costs more than it is likely to gain.
constexpr long most_factored_terms = 80;
constexpr long most_factored_degree = 40;
constexpr long most_squarefree_terms = 3000;

bool is_small(const element& p) {
    return p.term_count() <= most_factored_terms && all_of(members(p.variables()), [&](variable v) {
               return p.degree(v) <= most_factored_degree;
           });
}

/// Whether a holds an algebraic variable that is no root of a number.
bool has_radicand(const element& a) {
    const ring& variables = *a.owner();
    return any_of(members(a.variables() & variables.algebraics()),
                  [&](variable y) { return !variables.minimal(y)[0].is_rational(); });
}

/// No more than the size of the expanded polynomial: its symbols and their exponents.
long least_expanded_size(const element& p) {
    long size = 0;
    for (const variable v : members(p.variables())) {
        if (!is_exactly_a<symbol>(p.owner()->value(v)))
            return 0;
        size += parts_in_terms(p, v);
    }
    return size;
}

/// A product in the making.
class product_form {
public:
    explicit product_form(const element& a, const variable_set& main = {})
        : variables_(*a.owner()) {
        multiply(a.denominator(), -1);
        multiply(cancel_over_constants(a.numerator(), main), 1);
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

    [[nodiscard]] const element& unit() const { return unit_; }
    [[nodiscard]] const std::map<element, long>& exponents() const { return exponents_; }

private:
    void multiply(const element& p, long sign) {
        if (p.is_rational()) {
            unit_ = sign > 0 ? unit_ * p : unit_ / p;
            return;
        }
        if (p.term_count() > most_squarefree_terms) {
            exponents_[p] += sign;
            return;
        }
        const bool is_factored = is_small(p);
        factorization parts = is_factored ? factor(p) : factor_squarefree(p);
        unit_ *= parts.unit.pow(sign);
        for (const auto& [base, exponent] : parts.factors) {
            if (exponent == 1 || is_factored || !is_small(base)) {
                exponents_[base] += sign * exponent;
                continue;
            }
            for (const auto& finer : factor(base).factors)
                exponents_[finer.base] += sign * exponent * finer.exponent;
        }
    }

    /// A denominator is a norm; this cancels its factors over the algebraic constants from top.
    element cancel_over_constants(element top, const variable_set& main) {
        if (!top.has_any(variables_.algebraics()))
            return top;
        const variable_set algebraics =
            variables_.closure(top.variables() & variables_.algebraics());
        if ((algebraics & main).any() || top.term_count() > 4 * most_factored_terms)
            return top;
        for (const auto& [base, exponent] : std::map<element, long>(exponents_)) {
            const std::vector<variable> varying = members(base.variables() & main);
            if (varying.empty() || base.degree(varying.back()) < 2)
                continue;
            const element& t = variables_.get(varying.back());
            const polynomial norm(base, varying.back());
            for (long k = exponent; k < 0; ++k) {
                const polynomial whole(top, varying.back());
                const polynomial common = gcd(whole, norm);
                if (common.degree() <= 0)
                    break;
                const element rest = (norm / common).at(t);
                const element reduced = (whole / common).at(t);
                top = reduced.numerator();
                ++exponents_[base];
                multiply(rest.numerator(), -1);
                multiply(rest.denominator(), 1);
                multiply(reduced.denominator(), -1);
            }
        }
        return top;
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

/// The main variables that stand for functions, and those that stand for x or a polynomial in it.
struct main_variables {
    std::vector<variable> functions;
    std::vector<variable> plain;
};

/// Those of a in which it is a polynomial, negative powers allowed.
main_variables polynomial_variables(const element& a, const variable_set& main) {
    const element bottom = a.denominator();
    main_variables found;
    for (const variable v : members(a.variables() & main))
        if (bottom.degree(v) == bottom.low_degree(v))
            (a.owner()->value(v).info(info_flags::rational_function) ? found.plain
                                                                     : found.functions)
                .push_back(v);
    return found;
}

/// The forms of one element share most of their factors, which are written once.
class compact_writer {
public:
    explicit compact_writer(const variable_set& main) : main_(main) {}

    ex shortest(const element& a) {
        if (a.term_count() <= 2)
            return factored(a);
        const auto [functions, plain] = polynomial_variables(a, main_);
        std::optional<ex> gathered = termwise(a, functions, &compact_writer::shortest);
        // A sum reads better than a product of about its size, unless a function would be repeated.
        const bool repeats_function = !gathered && !functions.empty();
        if (!gathered)
            gathered = termwise(a, plain, &compact_writer::factored);
        if (!gathered)
            return factored(a);
        const long size = size_of(*gathered);
        if ((a.variables() & main_).count() == 1 && size <= 12)
            return *gathered;
        const ex product = factored(a);
        return size_of(product) * (repeats_function ? 3 : 5) < 4 * size ? product : *gathered;
    }

private:
    ex factored(const element& a) {
        if (a.is_rational())
            return a.to_rational();
        if (a.term_count() == 2 && !has_radicand(a))
            return merge_powers(to_expression(a));
        product_form form(a, main_);
        form.absorb_radicands();
        form.merge_conjugates();
        exvector parts;
        parts.reserve(form.exponents().size() + 1);
        if (!form.unit().is_one())
            parts.push_back(to_expression(form.unit()));
        for (const auto& [base, exponent] : form.exponents())
            if (exponent != 0)
                parts.push_back(power_of(base, exponent));
        return merge_powers(direct::product(parts));
    }

    ex power_of(const element& base, long exponent) {
        if (base.term_count() == 2)
            return sized_pow(merge_powers(to_expression(base)), exponent);
        if (const auto known = powers_.find({base, exponent}); known != powers_.end())
            return known->second;
        const ex written = exponent == 1 ? collected(base) : sized_pow(power_of(base, 1), exponent);
        return powers_[{base, exponent}] = written;
    }

    /// The sum over the monomials in the chosen variables of the numerator, each by `write`.
    std::optional<ex> termwise(const element& a, const std::vector<variable>& chosen,
                               ex (compact_writer::*write)(const element&)) {
        if (chosen.empty())
            return std::nullopt;
        const std::vector<monomial_term> terms = split_by_monomials(a.numerator(), chosen);
        if (terms.size() < 2)
            return std::nullopt;
        const element below = a.denominator().inverse();
        return direct::sum(transformed(terms, [&](const monomial_term& term) {
            return (this->*write)(term.coefficient * monomial(term, chosen, *a.owner()) * below);
        }));
    }

    /// An irreducible polynomial: expanded, or collected in the main variables or else in one
    /// other.
    ex collected(const element& p) {
        if (p.term_count() <= 3 || p.variables().count() == 1)
            return merge_powers(to_expression(p));
        const auto [functions, others] = polynomial_variables(p, main_);
        std::vector<variable> chosen = functions.empty() ? others : functions;
        const std::vector<variable> used = members(p.variables());
        if (chosen.size() == used.size())
            chosen = {chosen.back()};
        if (chosen.empty() && p.term_count() > 4)
            chosen = {*std::min_element(used.begin(), used.end(), [&](variable v, variable w) {
                return p.degree(v) < p.degree(w);
            })};
        const auto gathered = termwise(p, chosen, &compact_writer::factored);
        if (gathered && size_of(*gathered) < least_expanded_size(p))
            return *gathered;
        const ex plain = to_expression(p);
        return gathered && size_of(*gathered) < size_of(plain) ? *gathered : merge_powers(plain);
    }

    const variable_set& main_;
    std::map<std::pair<element, long>, ex> powers_;
};

} // namespace

ex compact(const element& a, const variable_set& main) {
    return compact_writer(main).shortest(a);
}

} // namespace risch
