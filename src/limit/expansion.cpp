#include "limit/expansion.h"

#include "kernel/rational_form.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr long largest_coefficient = 20000;

std::optional<ex> lowest_exponent(const expansion& s) {
    return s.terms.empty() ? s.order : s.terms.front().exponent;
}

ex exponent_sum(const ex& a, const ex& b) {
    return sized_expand(a + b);
}

} // namespace

expansion expansion::monomial(const ex& coefficient, const ex& exponent) {
    if (coefficient.is_zero())
        return {};
    return {{{exponent, coefficient}}, std::nullopt};
}

expansion expansion::scaled(const ex& coefficient, const ex& exponent) const {
    expansion result = *this;
    for (term& t : result.terms)
        t = {exponent_sum(t.exponent, exponent), t.coefficient * coefficient};
    if (order)
        result.order = exponent_sum(*order, exponent);
    return result;
}

bool expansion_arithmetic::is_below(const ex& a, const ex& b) const {
    return known_.demand_sign(a - b) < 0;
}

void expansion_arithmetic::lower_order(expansion& s, const ex& order) const {
    if (!s.order || is_below(order, *s.order))
        s.order = order;
}

void expansion_arithmetic::insert(expansion& s, const ex& exponent, const ex& coefficient) const {
    spend(100);
    if (s.order && !is_below(exponent, *s.order))
        return;
    auto place = s.terms.begin();
    for (; place != s.terms.end(); ++place) {
        const int side = known_.demand_sign(exponent - place->exponent);
        if (side == 0) {
            place->coefficient += coefficient;
            return;
        }
        if (side < 0)
            break;
    }
    s.terms.insert(place, {exponent, coefficient});
}

void expansion_arithmetic::finish(expansion& s) const {
    std::vector<expansion::term> kept;
    for (const expansion::term& t : s.terms) {
        if (kept.size() == length_) {
            s.order = t.exponent;
            break;
        }
        const ex coefficient = sized_expand(t.coefficient);
        const long size = size_of(coefficient);
        if (size > largest_coefficient)
            throw gave_up("a series for a limit grows too large");
        spend(static_cast<std::uint64_t>(50 * size));
        if (!coefficient.is_zero())
            kept.push_back({t.exponent, coefficient});
    }
    s.terms = std::move(kept);
}

expansion expansion_arithmetic::add(const expansion& a, const expansion& b) const {
    expansion total{{}, a.order};
    if (b.order)
        lower_order(total, *b.order);
    for (const expansion* part : {&a, &b})
        for (const expansion::term& t : part->terms)
            insert(total, t.exponent, t.coefficient);
    finish(total);
    return total;
}

expansion expansion_arithmetic::multiply(const expansion& a, const expansion& b) const {
    const auto low_a = lowest_exponent(a);
    const auto low_b = lowest_exponent(b);
    expansion product;
    if (!low_a || !low_b)
        return product;
    if (a.order)
        lower_order(product, exponent_sum(*a.order, *low_b));
    if (b.order)
        lower_order(product, exponent_sum(*b.order, *low_a));
    for (const expansion::term& s : a.terms)
        for (const expansion::term& t : b.terms)
            insert(product, exponent_sum(s.exponent, t.exponent), s.coefficient * t.coefficient);
    finish(product);
    return product;
}

expansion expansion_arithmetic::whole_power(expansion base, numeric exponent) const {
    expansion result = expansion::monomial(1);
    while (true) {
        if (exponent.is_odd())
            result = multiply(result, base);
        exponent = iquo(exponent, 2);
        if (exponent.is_zero())
            return result;
        base = multiply(base, base);
    }
}

expansion expansion_arithmetic::compose(const std::function<ex(int)>& coefficient,
                                        const expansion& small) const {
    expansion total = expansion::monomial(coefficient(0));
    const auto lowest = lowest_exponent(small);
    if (!lowest)
        return total;
    const int count = static_cast<int>(length_);
    total.order = sized_expand(count * *lowest);
    expansion power = expansion::monomial(1);
    for (int k = 1; k < count; ++k) {
        power = multiply(power, small);
        if (!is_below(lowest_exponent(power).value_or(*total.order), *total.order))
            break;
        if (const ex c = coefficient(k); !c.is_zero())
            total = add(total, power.scaled(c, 0));
    }
    return total;
}

} // namespace risch::definite
