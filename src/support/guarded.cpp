#include "support/guarded.h"

#include "support/expression.h"

namespace risch {

bool is_guarded(const ex& e) {
    const bool is_common = is_exactly_a<numeric>(e) || is_exactly_a<symbol>(e) ||
                           is_sum_or_product(e) || is_exactly_a<GiNaC::power>(e) ||
                           is_exactly_a<GiNaC::function>(e);
    return !is_common && is_a<guarded_object>(e);
}

ex unguarded(const ex& e, ex (guarded_object::*part)() const) {
    if (is_guarded(e))
        return (ex_to<guarded_object>(e).*part)();
    if (!any_bare_subexpression(e, is_guarded))
        return e;
    return map_operands(e, [&](const ex& operand) { return unguarded(operand, part); });
}

} // namespace risch
