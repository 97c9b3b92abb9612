#include "orthogonal/weights.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "support/expression.h"

namespace risch::orthogonal {

using namespace GiNaC;

void weight_form::multiply(const weight_form& other, const ex& times) {
    constant *= principal_power(other.constant, times);
    for (const auto& [base, count] : other.powers)
        if ((powers[base] = sized_expand(powers[base] + times * count)).is_zero())
            powers.erase(base);
    exponent = sized_expand(exponent + times * other.exponent);
    rest *= pow(other.rest, times);
}

weight_form weight_form::with_polynomial_rest() const {
    weight_form result{constant, {}, exponent, rest};
    for (const auto& [base, count] : powers)
        if (is_exactly_a<numeric>(count) && count.info(info_flags::posint))
            result.rest *= pow(base, count);
        else
            result.powers.emplace(base, count);
    return result;
}

ex weight_form::power_of(const ex& base) const {
    const auto found = powers.find(base);
    return found == powers.end() ? 0 : found->second;
}

ex weight_form::product() const {
    ex result = constant * exp(exponent) * rest;
    for (const auto& [base, count] : powers) {
        const auto mirror = find_if(powers, [&, own = base, times = count](const auto& other) {
            return (own + other.first).is_equal(2) && other.second.is_equal(times);
        });
        if (mirror == powers.end())
            result *= pow(base, count);
        else if (stable_compare(base, mirror->first) < 0)
            result *= pow(sized_expand(base * mirror->first), count);
    }
    return result;
}

weight_form as_weight(const ex& g, const ex& z, const domain& inside) {
    if (!g.has(z))
        return {g};
    if (is_call_of(g, exp_record))
        return {1, {}, sized_expand(g.op(0))};
    if (const auto line = as_linear(g, z)) {
        const ex monic = z + cancelled(line->offset / line->slope);
        const int side = inside.sign(monic).value_or(0);
        return side == 0 ? weight_form{1, {}, 0, g}
                         : weight_form{side * line->slope, {{side * monic, 1}}};
    }
    weight_form form;
    if (is_exactly_a<mul>(g)) {
        for (const ex& factor : factors_of(g))
            form.multiply(as_weight(factor, z, inside), 1);
        return form;
    }
    if (is_exactly_a<power>(g) && !g.op(1).has(z)) {
        const weight_form base = as_weight(g.op(0), z, inside);
        if (is_whole_power(g) || (base.rest.is_equal(1) && inside.is_real(base.exponent))) {
            form.multiply(base, g.op(1));
            return form;
        }
    }
    const factored_form parts = is_exactly_a<add>(g) ? factored(g) : factored_form{1, {}};
    if (parts.factors.empty() || (parts.factors.size() == 1 && parts.factors[0].exponent == 1))
        return {1, {}, 0, g};
    form.constant = parts.unit;
    for (const auto& [base, exponent] : parts.factors)
        form.multiply(as_weight(base, z, inside), exponent);
    return form;
}

} // namespace risch::orthogonal
