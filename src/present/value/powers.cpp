#include "kernel/rational_form.h"
#include "present/value/steps.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;

namespace {

/// (u^p * rest)^q = u^(p*q) * rest^q for positive u and real p.
ex distributed_power(const ex& e, const domain& known) {
    if (!is_exactly_a<power>(e) || !has_symbols(e.op(0)) || e.op(0).nops() == 0)
        return e;
    const ex q = e.op(1);
    ex outside = 1;
    ex rest = 1;
    for (const ex& part : factors_of(e.op(0))) {
        const bool is_power = is_exactly_a<power>(part) && known.is_real(part.op(1));
        if (is_call_of(part, exp_record) && known.is_real(part.op(0)))
            outside *= exp(cancelled(part.op(0) * q));
        else if (is_power && known.sign(part.op(0)) == 1)
            outside *= sized_pow(part.op(0), cancelled(part.op(1) * q));
        else if (known.sign(part) == 1)
            outside *= sized_pow(part, q);
        else
            rest *= part;
    }
    return rest.is_equal(1) ? outside : outside * principal_power(rest, q);
}

/// u^p * u^q = u^(p+q), where an exponent holds a symbol.
ex merged_product(const ex& e) {
    if (!is_exactly_a<mul>(e))
        return e;
    std::map<ex, exvector, ex_is_less> exponents;
    for (const ex& part : e) {
        const auto [inner, times] = as_whole_power(part);
        const bool is_power = is_exactly_a<power>(inner);
        exponents[is_power ? inner.op(0) : inner].push_back(times * (is_power ? inner.op(1) : 1));
    }
    ex product = 1;
    for (const auto& [base, list] : exponents) {
        const ex sum = add(list);
        product *= sized_pow(base, list.size() > 1 ? shorter(sum, cancelled(sum)) : sum);
    }
    return product;
}

} // namespace

ex with_plain_exponents(const ex& e) {
    return bottom_up(e, [](const ex& part) {
        const bool is_nested = is_whole_power(part) && is_exactly_a<power>(part.op(0)) &&
                               has_symbols(part.op(0).op(1));
        return is_nested ? sized_pow(part.op(0).op(0), part.op(0).op(1) * part.op(1)) : part;
    });
}

ex with_merged_powers(const ex& e, const domain& known) {
    const auto is_general_power = [](const ex& u) {
        return is_exactly_a<power>(u) && has_symbols(u.op(1));
    };
    if (!any_subexpression(e, is_general_power))
        return e;
    const auto merged = [](const ex& u) { return bottom_up(u, merged_product); };
    const auto nested = [&](const ex& u) {
        return shorter(u, merged(distributed_power(u, known)));
    };
    const auto all = [&](const ex& u) { return merged_product(distributed_power(u, known)); };
    return shorter(shorter(e, merged(bottom_up(e, nested))), bottom_up(e, all));
}

} // namespace risch
