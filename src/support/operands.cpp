#include "support/operands.h"

namespace risch {

using namespace GiNaC;

namespace {

bool contains_symbol(const ex& e, const ex& x) {
    if (is_exactly_a<symbol>(e))
        return are_ex_trivially_equal(e, x) || (e.gethash() == x.gethash() && e.is_equal(x));
    if (is_sum_or_product(e) || is_exactly_a<power>(e) || is_exactly_a<function>(e))
        return any_bare_operand(e, [&](const ex& part) { return contains_symbol(part, x); });
    return !is_exactly_a<numeric>(e) && e.has(x);
}

} // namespace

ex term_of_pair(const expair& pair) {
    const auto& [rest, coeff] = pair;
    if (has_value(coeff, 1))
        return rest;
    if (is_exactly_a<mul>(rest) && has_value(pair_view::number(rest), 1))
        return pair_view::evaluated<mul>(epvector(pair_view::pairs(rest)), coeff);
    if (is_exactly_a<power>(rest) && is_exactly_a<numeric>(rest.op(1)))
        return pair_view::evaluated<mul>({expair(rest.op(0), rest.op(1))}, coeff);
    if (is_sum_or_product(rest) || is_exactly_a<numeric>(rest))
        return dynallocate<mul>(rest, coeff);
    return pair_view::evaluated<mul>({expair(rest, 1)}, coeff);
}

ex factor_of_pair(const expair& pair) {
    if (has_value(pair.coeff, 1))
        return pair.rest;
    return dynallocate<power>(pair.rest, pair.coeff).setflag(status_flags::evaluated);
}

exvector operands_in(const ex& e) {
    exvector operands;
    operands.reserve(is_sum_or_product(e) ? pair_view::pairs(e).size() + 1 : e.nops());
    each_operand(e, [&](const ex& operand) { operands.push_back(operand); });
    return operands;
}

bool contains(const ex& e, const ex& x) {
    return is_exactly_a<symbol>(x) ? contains_symbol(e, x) : e.has(x);
}

} // namespace risch
