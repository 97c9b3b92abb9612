#include "transform/lambert_variable.h"

#include "catalog/catalog.h"
#include "kernel/normal.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

lambert_variable::lambert_variable(const exvector& functions, const ex& x) : x_(x), variable_(x) {
    const lst all = list_of(functions);
    const exvector calls = subexpressions(
        all, [&](const ex& e) { return is_call_of(e, lambert_w_record) && e.has(x); });
    const auto binds_x = [](const ex& e) {
        return is_left_over(e) || is_call_of(e, repeated_integral_record) ||
               is_a<GiNaC::integral>(e);
    };
    if (calls.size() != 1 || !is_rational_in(calls[0].op(0), x) || any_subexpression(all, binds_x))
        return;
    const symbol w("w");
    const symbol u("u");
    const ex line = sized_expand(normalised(calls[0].op(0) - u).numer());
    if (line.degree(x) != 1)
        return;
    const ex inverse = -line.coeff(x, 0) / line.coeff(x, 1);
    const ex product = w * exp(w);
    variable_ = w;
    call_ = calls[0];
    images_ = {{x, replace(inverse, {{u, product}})}, {call_, w}};
    rate_ = 1 / (replace(normalised(inverse.diff(u)), {{u, product}}) * (1 + w) * exp(w));
}

ex lambert_variable::forward(const ex& e) const {
    return is_new() ? replace(e, images_) : e;
}

exvector lambert_variable::forward(const exvector& list) const {
    return transformed(list, [&](const ex& e) { return forward(e); });
}

ex lambert_variable::back(const ex& e) const {
    if (!is_new() || !e.has(variable_))
        return e;
    if (e.is_equal(variable_))
        return call_;
    const auto inner = [&](const ex& operand) { return back(operand); };
    if (is_a<GiNaC::power>(e))
        return principal_power(back(e.op(0)), back(e.op(1)));
    if (!is_call_of(e, exp_record))
        return map_operands(e, inner);
    ex power = 0;
    ex rest = 0;
    for (const ex& term : terms_of(sized_expand(e.op(0))))
        if (const ex ratio = term / variable_;
            is_a<numeric>(ratio) && ratio.info(info_flags::integer))
            power += ratio;
        else
            rest += term;
    return sized_pow(call_.op(0) / call_, power) * exp(back(rest));
}

} // namespace risch
