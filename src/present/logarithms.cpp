#include "present/logarithms.h"

#include "kernel/factor.h"
#include "present/compact.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

namespace {

/// Larger arguments come from the integrator irreducible, or are not worth splitting.
constexpr long most_split_terms = 200;

/// The arguments of the logarithms that share a coefficient, and of those with its negative.
struct logarithm_group {
    elements above;
    elements below;
};

/// Multiplies arguments whose product is no longer than they are, as (x-1)*(x+1).
void merge_conjugates(elements& arguments) {
    for (size_t i = 0; i < arguments.size(); ++i)
        for (size_t j = i + 1; j < arguments.size() && arguments.size() < 12; ++j) {
            if (std::min(arguments[i].term_count(), arguments[j].term_count()) <= 2)
                continue;
            const element product = arguments[i] * arguments[j];
            if (product.term_count() <=
                std::max(arguments[i].term_count(), arguments[j].term_count())) {
                arguments[i] = product;
                arguments.erase(arguments.begin() + static_cast<long>(j));
                j = i;
            }
        }
}

/// z with p/q = constant * (1+z)/(1-z), if it is a single term.
std::optional<element> hyperbolic_argument(const element& p, const element& q,
                                           const variable_set& varying) {
    const auto is_single = [&](const element& a) {
        return !a.is_zero() && split_by_monomials(a, members(a.variables() & varying)).size() == 1;
    };
    const element total = p + q;
    const element difference = p - q;
    if (!is_single(total) || !is_single(difference))
        return std::nullopt;
    return total.has_any(varying) && !difference.has_any(varying) ? total / difference
                                                                  : difference / total;
}

ex group_expression(logarithm_group group, const variable_set& varying,
                    const element_writer& write) {
    merge_conjugates(group.above);
    merge_conjugates(group.below);
    ex total = 0;
    for (const element& p : group.above) {
        const auto partner = find_if(
            group.below, [&](auto& q) { return hyperbolic_argument(p, q, varying).has_value(); });
        if (partner == group.below.end()) {
            total = direct::sum(total, log(write(p)));
            continue;
        }
        // Not by write, which may change the argument of a logarithm by a constant factor.
        total = direct::sum(
            total,
            direct::product(
                2, odd_atanh(compact(hyperbolic_argument(p, *partner, varying).value(), varying))));
        group.below.erase(partner);
    }
    for (const element& q : group.below)
        total = direct::difference(total, log(write(q)));
    return total;
}

} // namespace

logarithm_sum::logarithm_sum(const variable_set& varying, const std::vector<logarithm_term>& terms)
    : varying_(varying) {
    for (const logarithm_term& term : terms)
        add(term.coefficient, term.argument);
}

void logarithm_sum::add(const element& coefficient, const element& argument) {
    if (coefficient.is_zero())
        return;
    const factorization parts =
        argument.term_count() > most_split_terms ? factor_squarefree(argument) : factor(argument);
    for (const auto& [base, exponent] : parts.factors)
        if (base.has_any(varying_) && (terms_[base] += coefficient * exponent).is_zero())
            terms_.erase(base);
}

element logarithm_sum::take(const element& argument) {
    const auto found = terms_.extract(argument);
    return found ? found.mapped() : 0;
}

ex logarithm_sum::expression(const element_writer& write) const {
    std::map<element, logarithm_group> groups;
    for (const auto& [argument, coefficient] : terms_) {
        const bool is_negative = coefficient.leading_sign() < 0;
        logarithm_group& group = groups[is_negative ? -coefficient : coefficient];
        (is_negative ? group.below : group.above).push_back(argument);
    }
    return direct::sum(transformed(groups, [&](const auto& group) {
        return direct::product(compact(group.first),
                               group_expression(group.second, varying_, write));
    }));
}

ex odd_atan(const ex& argument) {
    return has_minus_sign(argument) ? direct::negative(atan(direct::negative(argument)))
                                    : ex(atan(argument));
}

ex odd_atanh(const ex& argument) {
    return has_minus_sign(argument) ? direct::negative(atanh(direct::negative(argument)))
                                    : ex(atanh(argument));
}

} // namespace risch
