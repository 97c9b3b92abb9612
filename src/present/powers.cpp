#include "present/powers.h"

#include "catalog/catalog.h"
#include "domain/domain.h"
#include "field/algebraic_constants.h"
#include "present/compact.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/operands.h"

namespace risch {

namespace {

/// The number c with a = c*b, if both are sums that differ only so.
std::optional<numeric> ratio_of_sums(const ex& a, const ex& b) {
    if (!is_exactly_a<GiNaC::add>(a) || !is_exactly_a<GiNaC::add>(b) || a.nops() != b.nops())
        return std::nullopt;
    const ex ratio = direct::quotient(a, b);
    return is_exactly_a<numeric>(ratio) ? std::optional(ex_to<numeric>(ratio)) : std::nullopt;
}

/// Joins the square roots of whole numbers among the factors; false if there is at most one.
bool join_square_roots(exvector& factors) {
    const auto roots = std::partition(factors.begin(), factors.end(), [](const ex& e) {
        return !is_exactly_a<GiNaC::power>(e) || !is_exactly_a<numeric>(e.op(0)) ||
               !e.op(0).info(info_flags::posint) || !e.op(1).is_equal(numeric(1, 2));
    });
    if (factors.end() - roots < 2)
        return false;
    numeric outside = 1;
    numeric inside = 1;
    for (auto root = roots; root != factors.end(); ++root) {
        const numeric radicand = ex_to<numeric>(root->op(0));
        const numeric common = gcd(inside, radicand);
        outside *= common;
        inside *= radicand / common / common;
    }
    factors.erase(roots, factors.end());
    factors.push_back(direct::product(outside, sqrt(ex(inside))));
    return true;
}

/// False only if there is plainly nothing to merge, as in most products.
bool may_merge(const ex& product) {
    const auto is_merged = [](const ex& base) {
        return is_exactly_a<GiNaC::power>(base) || is_call_of(base, exp_record);
    };
    if (!is_exactly_a<GiNaC::mul>(product))
        return is_merged(product.op(0));
    int roots = 0;
    int exponentials = 0;
    return any_of(pair_view::pairs(product), [&](const GiNaC::expair& p) {
        if (is_exactly_a<numeric>(p.rest))
            return ++roots > 1;
        return is_call_of(p.rest, exp_record) ? ++exponentials > 1 || !has_value(p.coeff, 1)
                                              : is_merged(p.rest);
    });
}

ex merged_product(const ex& product) {
    if (!may_merge(product))
        return product;
    ex exponent = 0;
    int exponentials = 0;
    exmap powers;
    exvector others;
    for (const ex& part :
         is_exactly_a<GiNaC::mul>(product) ? operands_in(product) : exvector{product}) {
        const auto [inner, times] = as_whole_power(part);
        if (is_call_of(inner, exp_record)) {
            exponent = direct::sum(exponent, direct::product(times, inner.op(0)));
            exponentials += times == 1 ? 1 : 2;
        } else if (is_exactly_a<GiNaC::power>(inner) && !is_exactly_a<numeric>(inner.op(1))) {
            ex& total = powers[inner.op(0)];
            total = direct::sum(total, direct::product(times, inner.op(1)));
        } else {
            others.push_back(part);
        }
    }
    if (!join_square_roots(others) && powers.empty() && exponentials < 2)
        return product;
    const exvector bases =
        sorted(transformed(powers, [](const auto& entry) { return entry.first; }));
    for (ex& part : others) {
        const ex base = is_exactly_a<GiNaC::power>(part) ? part.op(0) : part;
        const ex power = is_exactly_a<GiNaC::power>(part) ? part.op(1) : 1;
        for (const ex& known : bases) {
            const auto ratio = base.is_equal(known)              ? std::optional(numeric(1))
                               : power.info(info_flags::integer) ? ratio_of_sums(base, known)
                                                                 : std::nullopt;
            if (!ratio || is_exactly_a<numeric>(known))
                continue;
            powers[known] = direct::sum(powers[known], power);
            part = sized_pow(ex(*ratio), power);
            break;
        }
    }
    for (const auto& [base, power] : powers)
        others.push_back(principal_power(base, expanded_if_smaller(power)));
    if (exponentials > 0)
        others.push_back(direct::call(GiNaC::exp_SERIAL::serial,
                                      exponentials > 1 ? expanded_if_smaller(exponent) : exponent));
    return direct::product(others);
}

/// For a fraction in plain parameters, if the terms above have one sign and those below have too.
std::optional<int> sign_of_all_terms(const element& c) {
    const std::vector<variable> used = members(c.variables());
    const auto has_one_sign = [&](const element& p) {
        return p.term_count() == 2 ||
               all_of(split_by_monomials(p, used), [&](const monomial_term& term) {
                   return term.coefficient.leading_sign() == p.leading_sign();
               });
    };
    return all_of(used, [&](variable v) { return is_exactly_a<symbol>(c.owner()->value(v)); }) &&
                   has_one_sign(c.numerator()) && has_one_sign(c.denominator())
               ? std::optional(c.leading_sign())
               : std::nullopt;
}

/// Makes the bases positive, and gives a sign that is left to one that can take it.
void orient(root_split& split, long n) {
    auto& inside = split.inside;
    bool is_negative = !inside.empty() && inside.back().first == -1;
    inside.resize(inside.size() - (is_negative ? 1 : 0));
    for (auto& [base, exponent] : inside)
        if (likely_sign(base) < 0) {
            base = -base;
            is_negative ^= exponent % 2 == 1;
        }
    if (!is_negative)
        return;
    const auto taker = find_if(inside, [](const auto& part) {
        return part.second % 2 == 1 && likely_sign(part.first) == 0;
    });
    if (n % 2 == 1)
        split.outside = -split.outside;
    else if (taker != inside.end())
        taker->first = -taker->first;
    else
        inside.emplace_back(-1, 1);
}

} // namespace

ex merge_powers(const ex& e) {
    if (is_exactly_a<GiNaC::add>(e))
        return any_bare_operand(e,
                                [](const ex& term) {
                                    return (is_exactly_a<GiNaC::mul>(term) ||
                                            is_whole_power(term)) &&
                                           may_merge(term);
                                })
                   ? map_operands(e, merge_powers)
                   : e;
    return is_exactly_a<GiNaC::mul>(e) || is_whole_power(e) ? merged_product(e) : e;
}

written_root write_root(const element& c, long n) {
    root_split split = split_powers(c, n);
    if (n > 2)
        orient(split, n);
    written_root written{split.outside, 1};
    if (n == 2) {
        written.root = sqrt(compact(product_over(split.inside, [](auto& p) { return p.first; })));
        return written;
    }
    for (const auto& [base, exponent] : split.inside) {
        // a^(-1/3) reads better than a^(2/3)/a.
        const bool is_below = !base.is_rational() && 2 * exponent >= n &&
                              gcd(base, split.outside.denominator()) == base;
        written.outside *= is_below ? base : 1;
        written.root = direct::product(
            written.root, sized_pow(compact(base), numeric(is_below ? exponent - n : exponent, n)));
    }
    return written;
}

int likely_sign(const element& c) {
    if (c.is_rational())
        return c.leading_sign();
    if (const auto sign = sign_of_all_terms(c))
        return *sign;
    const ex value = to_expression(c);
    exmap positive;
    for (const ex& parameter : symbols_of(value))
        positive[parameter] = GiNaC::possymbol(to_text(parameter));
    return domain().sign(replace(value, positive)).value_or(0);
}

} // namespace risch
