#include "definite/valueless.h"

#include "catalog/catalog.h"
#include "catalog/root_objects.h"
#include "definite/derived.h"
#include "definite/numerical.h"
#include "domain/domain.h"
#include "numeric/evaluate.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Where a range is probed, in thousandths of its length.
constexpr int probes[] = {437, 13, 983};

bool may_lack_value(const ex& e) {
    if (is_a<constant>(e)) // GiNaC takes one that was given no value for 0.
        return !is_exactly_a<numeric>(e.evalf()) || e.evalf().is_zero();
    return is_foreign(e) || is_formal_object(e);
}

/// A point between the ends, which moves from low to high as t goes from 0 to 1.
ex point_between(const ex& low, const ex& high, const numeric& t) {
    const ex start = infinite_sign(low) == 0 ? low : infinite_sign(high) == 0 ? high : 0;
    if (infinite_sign(low) == 0 && infinite_sign(high) == 0)
        return start + t * (high - low);
    return start + infinite_sign(low) * (1 - t) / t + infinite_sign(high) * t / (1 - t);
}

bool lacks_value_at(const ex& e, const exmap& point, const numeric& t) {
    if (!any_subexpression(e, may_lack_value))
        return false;
    if (is_a<integral>(e)) {
        if (lacks_value_at(e.op(1), point, t) || lacks_value_at(e.op(2), point, t))
            return true;
        const ex x =
            numerical_value(point_between(replace(e.op(1), point), replace(e.op(2), point), t));
        const auto enclosed = evaluate(x, {}, 64); // GiNaC has no value for zeta(5/2), say.
        exmap inner = point;
        inner[e.op(0)] = enclosed ? enclosed->to_numeric() : x;
        return lacks_value_at(e.op(3), inner, t);
    }
    if (is_foreign(e) || is_root_sum(e) || is_root_of(e))
        return !is_exactly_a<numeric>(numerical_value(replace(e, point)));
    return may_lack_value(e) || std::any_of(e.begin(), e.end(), [&](const ex& operand) {
               return lacks_value_at(operand, point, t);
           });
}

bool is_foreign_object(const ex& e) {
    return !(is_exactly_a<numeric>(e) || is_exactly_a<add>(e) || is_exactly_a<mul>(e) ||
             is_exactly_a<power>(e) || is_a<symbol>(e) || is_a<constant>(e) || is_a<lst>(e) ||
             !is_call_of(e, no_call_record) ||
             (is_a<integral>(e) && !overrides(e, &basic::evalf)) || is_root_sum(e) ||
             is_root_of(e) || is_bound_variable(e));
}

} // namespace

bool lacks_values(const ex& e) {
    return std::any_of(std::begin(probes), std::end(probes), [&](int thousandths) {
        try {
            return lacks_value_at(e, {}, numeric(thousandths, 1000));
        } catch (const std::exception&) {
            return false; // A pole, say, which is for quadrature to judge.
        }
    });
}

bool has_foreign_object(const ex& e) {
    return any_subexpression(e, is_foreign_object);
}

ex by_stock_rule(const ex& e) {
    const ex inside = point_between(e.op(1), e.op(2), numeric(probes[0], 1000));
    const bool has_values = is_exactly_a<numeric>(e.op(1)) && is_exactly_a<numeric>(e.op(2)) &&
                            is_exactly_a<numeric>(guarded_evalf(e.op(3).subs(e.op(0) == inside)));
    return has_values ? adaptivesimpson(e.op(0), e.op(1), e.op(2), e.op(3)) : e;
}

} // namespace risch::definite
