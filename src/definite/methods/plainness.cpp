#include "definite/methods/plainness.h"

#include "catalog/catalog.h"
#include "catalog/functions/hypergeometric.h"
#include "catalog/root_objects.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

bool holds_outer_variable(const ex& e, const domain& known) {
    return any_subexpression(e, [&](const ex& part) { return known.is_ranged(part); });
}

long special_call_count(const ex& value, const task& t) {
    long count = 0;
    for (const ex& part : subexpressions(value, [](const ex& u) { return u.nops() > 0; })) {
        if (is_root_sum(part) || is_formal_object(part) ||
            (is_special_function(part) && !is_call_of(part, tgamma_record, zeta_record)))
            count += is_call_of(part, G_record) ? 10 : 1;
    }
    const bool is_unfit =
        count > 0 && holds_outer_variable(value, t.known) && !t.known.is_real(value);
    return is_unfit ? 1000 * count : count;
}

bool is_clumsy(const ex& value, const task& t) {
    const auto is_series = [](const ex& e) { return function_name(e) == "hyp_pfq"; };
    if (has_imaginary_unit(t.f) || holds_outer_variable(value, t.known))
        return false;
    return subexpressions(value, is_series).size() > 1 ||
           ((has_imaginary_unit(value) || any_subexpression(value, is_root_sum)) &&
            t.inside().is_real(t.f));
}

bool has_series(const ex& value) {
    return any_subexpression(value, is_hypergeometric);
}

} // namespace risch::definite
