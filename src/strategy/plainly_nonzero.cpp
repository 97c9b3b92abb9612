#include "strategy/plainly_nonzero.h"

#include "catalog/catalog.h"
#include "numeric/evaluate.h"
#include "support/expression.h"

namespace risch {

bool is_plainly_nonzero(const ex& c) {
    if (is_exactly_a<numeric>(c))
        return !c.is_zero();
    const auto is_intricate = [](const ex& e) {
        if (is_call_of(e, log_record))
            return e.op(0).nops() > 0;
        return e.nops() > 0 && !is_arithmetic(e) && !(is_radical(e) && is_a<numeric>(e.op(0)));
    };
    return !any_subexpression(c, is_intricate) &&
           (!holds<GiNaC::add>(c) || is_certainly_nonzero(c));
}

} // namespace risch
