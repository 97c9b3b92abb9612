#include "transform/lambert_variable.h"

#include "catalog/catalog.h"
#include "kernel/normal.h"
#include "support/expression.h"
#include "support/lists.h"

#include <ginac-risch/functions.h>

namespace risch {

lambert_variable::lambert_variable(const exvector& functions, const ex& x)
    : x_(x), variable_(x), inverse_(x) {
    const lst all = list_of(functions);
    const exvector calls = subexpressions(
        all, [&](const ex& e) { return is_call_of(e, lambert_w_record) && contains(e, x); });
    const auto binds_x = [](const ex& e) {
        return is_left_over(e) || is_call_of(e, repeated_integral_record) ||
               is_a<GiNaC::integral>(e);
    };
    if (calls.size() != 1 || !is_rational_in(calls[0].op(0), x) || any_subexpression(all, binds_x))
        return;
    const ex& call = calls[0];
    const symbol w("w");
    const symbol u("u");
    const symbol y("y");
    const ex argument = normalised(replace(call.op(0), {{x, y}}));
    const ex curve = sized_expand(argument.numer() - u * argument.denom());
    const auto is_rational_beside = [&](const ex& f) {
        const ex plain = replace(f, {{call, w}});
        return is_rational_in(plain, x) && is_rational_in(plain, w);
    };
    // Which root x is depends on x. That matters to no rational function, since all are conjugate.
    if (curve.degree(y) < 1 || (curve.degree(y) > 1 && !all_of(functions, is_rational_beside)))
        return;
    const ex product = w * exp(w);
    inverse_ = curve.degree(y) == 1
                   ? replace(-curve.coeff(y, 0) / curve.coeff(y, 1), {{u, product}})
                   : root_of(replace(curve, {{u, product}}), y, 1);
    variable_ = w;
    call_ = call;
    rate_ = replace(normalised(argument.diff(y)), {{y, inverse_}}) / ((1 + w) * exp(w));
}

ex lambert_variable::forward(const ex& e) const {
    return is_new() ? replace(e, {{x_, inverse_}, {call_, variable_}}) : e;
}

exvector lambert_variable::forward(const exvector& list) const {
    return transformed(list, [&](const ex& e) { return forward(e); });
}

ex lambert_variable::back(const ex& e) const {
    if (!is_new() || !e.has(variable_))
        return e;
    if (e.is_equal(variable_))
        return call_;
    if (e.is_equal(inverse_))
        return x_;
    const auto inner = [&](const ex& operand) { return back(operand); };
    if (is_exactly_a<GiNaC::power>(e))
        return principal_power(back(e.op(0)), back(e.op(1)));
    if (!is_call_of(e, exp_record))
        return map_operands(e, inner);
    ex power = 0;
    ex rest = 0;
    for (const ex& term : terms_of(sized_expand(e.op(0))))
        if (const ex ratio = term / variable_;
            is_exactly_a<numeric>(ratio) && ratio.info(info_flags::integer))
            power += ratio;
        else
            rest += term;
    return sized_pow(call_.op(0) / call_, power) * exp(back(rest));
}

} // namespace risch
