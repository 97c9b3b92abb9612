#include "catalog/derivative.h"

#include "catalog/record.h"
#include "catalog/root_objects.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;

namespace {

/// By the function's own rule.
ex partial_derivative(const ex& call, std::size_t index) {
    const symbol t;
    exvector arguments(call.begin(), call.end());
    arguments[index] = t;
    const ex general = ex_to<function>(call).thiscontainer(arguments);
    return replace(general.diff(t), {{t, call.op(index)}});
}

ex product_rule(const ex& product, const ex& x) {
    const exvector factors = operands_in(product);
    exvector terms;
    for (std::size_t i = 0; i < factors.size(); ++i) {
        const ex slope = derivative(factors[i], x);
        if (slope.is_zero())
            continue;
        exvector term = factors;
        term[i] = slope;
        terms.push_back(direct::product(term));
    }
    return direct::sum(terms);
}

ex power_rule(const ex& e, const ex& x) {
    const ex base = e.op(0);
    const ex exponent = e.op(1);
    const ex rise = direct::product(exponent, derivative(base, x));
    if (is_exactly_a<numeric>(exponent))
        return rise.is_zero()
                   ? rise
                   : direct::product(rise, principal_power(base, direct::sum(exponent, -1)));
    const ex in_base = rise.is_zero() ? rise : direct::quotient(rise, base);
    return direct::product(e, contains(exponent, x) ? in_base + derivative(exponent, x) * log(base)
                                                    : in_base);
}

ex call_rule(const ex& call, const ex& x) {
    const function_record& f = record_of(call);
    if (const formula slope = f.total_derivative ? f.total_derivative(call, x) : std::nullopt)
        return *slope;
    ex sum = 0;
    for (std::size_t i = 0; i < call.nops(); ++i) {
        if (!contains(call.op(i), x))
            continue;
        const bool is_last = i + 1 == call.nops();
        const bool is_name_or_order = &f == &unspecified_record && i != 1;
        if (is_a<lst>(call.op(i)) || (f.has_indices && !is_last) || is_name_or_order)
            throw gave_up("no derivative of " + to_text(call) + " is known");
        const ex partial = is_last ? outer_derivative(call) : partial_derivative(call, i);
        if (!partial.is_zero())
            sum = direct::sum(sum, direct::product(partial, derivative(call.op(i), x)));
    }
    return sum;
}

ex root_rule(const ex& e, const ex& x) {
    const symbol z;
    const ex p = root_polynomial(e, z);
    const ex root_slope = contains(p, x) ? -derivative(p, x) / p.diff(z) : 0;
    if (is_root_of(e))
        return replace(root_slope, {{z, e}});
    const ex body = root_body(e, z);
    return root_sum(p, z,
                    derivative(body, x) + (contains(p, x) ? derivative(body, z) * root_slope : 0));
}

} // namespace

ex outer_derivative(const ex& call) {
    const formula slope = record_of(call).slope(call);
    return slope ? *slope : partial_derivative(call, call.nops() - 1);
}

ex derivative(const ex& e, const ex& x) {
    if (e.nops() == 0)
        return e.is_equal(x) ? 1 : 0;
    if (is_exactly_a<mul>(e))
        return product_rule(e, x);
    if (is_exactly_a<power>(e))
        return power_rule(e, x);
    if (is_exactly_a<add>(e) || (!is_exactly_a<function>(e) && (is_a<lst>(e) || is_a<matrix>(e))))
        return map_operands(e, [&](const ex& term) { return derivative(term, x); });
    if (!contains(e, x))
        return 0;
    if (is_call(e))
        return call_rule(e, x);
    if (is_root_sum(e) || is_root_of(e))
        return root_rule(e, x);
    return e.diff(ex_to<symbol>(x));
}

} // namespace risch
