#include "special/shapes.h"

#include "catalog/derivative.h"
#include "catalog/kind.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;
using kind = function_kind;

bool is_exponential_call(const ex& e) {
    const kind which = kind_of(e);
    return which >= kind::exp && which <= kind::tanh && which != kind::log;
}

bool is_exponential_in(const ex& e, const ex& x) {
    return is_exponential_call(e) ? e.has(x) : is_exactly_a<power>(e) && e.op(1).has(x);
}

bool has_exponential(const ex& f, const ex& x) {
    return any_subexpression(f, [&](const ex& e) { return is_exponential_in(e, x); });
}

bool is_weight_one(const ex& e) {
    const kind which = kind_of(e);
    return which == kind::log || which == kind::atan || which == kind::atanh;
}

bool is_inverse_function(const ex& e) {
    const kind which = kind_of(e);
    return which == kind::log || which == kind::lambert_w ||
           (which >= kind::asin && which <= kind::atanh && which != kind::atan2);
}

bool is_special_call(const ex& e, const ex& x) {
    return kind_of(e) >= kind::erf && kind_of(e) <= kind::G && e.has(x);
}

bool is_irrational_power(const ex& e, const ex& x) {
    return is_exactly_a<power>(e) && !e.op(1).info(info_flags::integer) && !e.op(1).has(x) &&
           e.op(0).has(x);
}

bool is_plain_polynomial_in(const ex& f, const ex& call, const ex& x) {
    const symbol t;
    return is_weight_one(call) &&
           !any_subexpression(f, [&](const ex& e) { return is_irrational_power(e, x); }) &&
           replace(f, {{call, t}}).is_polynomial(t);
}

ex logarithmic_rate(const ex& u, const ex& x) {
    if (!u.has(x))
        return 0;
    if (is_exactly_a<mul>(u)) {
        ex rate = 0;
        for (const ex& factor : u)
            rate += logarithmic_rate(factor, x);
        return rate;
    }
    if (is_exactly_a<power>(u) && !u.op(1).has(x))
        return u.op(1) * logarithmic_rate(u.op(0), x);
    if (kind_of(u) == kind::abs)
        return logarithmic_rate(u.op(0), x);
    return kind_of(u) == kind::exp ? derivative(u.op(0), x) : derivative(u, x) / u;
}

} // namespace risch
