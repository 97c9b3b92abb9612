#include "elliptic/form.h"

namespace risch::elliptic {

form in_chart(algebra& field, const radicals::differential& given) {
    form result{given};
    const radicals::chart& map = field.map();
    if (map.theta.value.is_zero())
        return result;
    const bool is_circular = !map.theta.is_hyperbolic;
    if (map.forward.is_equal(map.theta.cosine()) ||
        (is_circular && map.forward.is_equal(map.theta.sine())))
        result.turning = polynomial(elements{-1, 0, 1});
    else
        result.passes_infinity = is_circular;
    return result;
}

polynomial homogeneous_value(const polynomial& p, long degree, const polynomial& top,
                             const polynomial& bottom) {
    polynomial total;
    polynomial power(1);
    for (long k = degree; k >= 0; --k) {
        total = total * top + power * p[k];
        power = power * bottom;
    }
    return total;
}

element lifted(const root_curve& curve, const polynomial& p) {
    return p.at(curve.position);
}

bool is_principal_root(algebra& field, const element& a) {
    const std::vector<variable> used = members(a.variables());
    if (used.size() != 1 || !field.has_radical(a) || a == field.w())
        return false;
    const long index = field.variables().minimal(used[0]).degree();
    return index % 2 == 0 && a == field.variables().get(used[0]).pow(index / 2);
}

bool has_parameters(algebra& field, const element& a) {
    const ring& variables = field.variables();
    return any_of(members(variables.closure(a.variables())), [&](variable v) {
        return v != field.u() && !field.radicals()[static_cast<size_t>(v)] &&
               !symbols_of(variables.value(v)).empty();
    });
}

} // namespace risch::elliptic
