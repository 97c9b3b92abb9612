#include "support/sum_signs.h"

#include "support/expression.h"
#include "support/operands.h"

namespace risch {

namespace {

/// GiNaC leaves the sign of a sum alone only if all its terms but the number plainly have a plus.
bool may_change_sign(const ex& sum) {
    return any_of(pair_view::pairs(sum), [](const GiNaC::expair& term) {
        const auto is_sum = [](const ex& e) { return is_exactly_a<GiNaC::add>(e); };
        return !ex_to<numeric>(term.coeff).is_positive() ||
               (!is_exactly_a<GiNaC::function>(term.rest) && any_bare_operand(term.rest, is_sum));
    });
}

bool are_opposite_sums(const ex& a, const ex& b) {
    const auto are_opposite = [](const ex& p, const ex& q) {
        return (ex_to<numeric>(p) + ex_to<numeric>(q)).is_zero();
    };
    const GiNaC::epvector& left = pair_view::pairs(a);
    const GiNaC::epvector& right = pair_view::pairs(b);
    return are_opposite(pair_view::number(a), pair_view::number(b)) &&
           std::equal(left.begin(), left.end(), right.begin(), right.end(), [&](auto& p, auto& q) {
               return are_opposite(p.coeff, q.coeff) && p.rest.is_equal(q.rest);
           });
}

bool is_root_of_negative(const GiNaC::expair& factor, const ex& sum) {
    return !ex_to<numeric>(factor.coeff).is_integer() && is_exactly_a<GiNaC::add>(factor.rest) &&
           are_opposite_sums(factor.rest, sum);
}

} // namespace

ex with_stable_sign(const ex& base, const ex& x) {
    if (!is_exactly_a<GiNaC::add>(base) || !may_change_sign(base))
        return base;
    exvector varying;
    each_operand(base, [&](const ex& term) {
        if (contains(term, x))
            varying.push_back(term);
    });
    return has_minus_sign(varying.empty() ? base : GiNaC::add(varying)) ? -base : base;
}

bool has_root_of_negative(const ex& product, const ex& base) {
    return is_exactly_a<GiNaC::add>(base) &&
           any_of(pair_view::pairs(product),
                  [&](const GiNaC::expair& factor) { return is_root_of_negative(factor, base); });
}

ex with_roots_joined(const ex& e) {
    const auto is_loose = [&](const GiNaC::expair& factor) {
        return is_exactly_a<GiNaC::add>(factor.rest) && ex_to<numeric>(factor.coeff).is_integer() &&
               has_root_of_negative(e, factor.rest);
    };
    if (!is_exactly_a<GiNaC::mul>(e) || none_of(pair_view::pairs(e), is_loose))
        return e;
    const GiNaC::epvector& pairs = pair_view::pairs(e);
    exvector factors{pair_view::number(e)};
    for (const GiNaC::expair& factor : pairs) {
        ex exponent = factor.coeff;
        for (const GiNaC::expair& other : pairs)
            if (is_loose(other) && is_root_of_negative(factor, other.rest))
                exponent += other.coeff;
        factors.push_back(GiNaC::pow(is_loose(factor) ? ex(-1) : factor.rest, exponent));
    }
    return GiNaC::mul(factors);
}

} // namespace risch
