#include "support/operands.h"

namespace risch {

using namespace GiNaC;

namespace {

/// Whether GiNaC would take no number out of a whole power of the sum.
bool is_plainly_primitive(const ex& sum) {
    const epvector& terms = pair_view::pairs(sum);
    const auto is_whole = [](const ex& number) { return ex_to<numeric>(number).is_integer(); };
    return is_one(terms.front().coeff) && is_whole(pair_view::number(sum)) &&
           all_of(terms, [&](const expair& term) { return is_whole(term.coeff); });
}

bool contains_symbol(const ex& e, const ex& x) {
    if (is_exactly_a<symbol>(e))
        return e.is_equal(x);
    if (is_sum_or_product(e) || is_exactly_a<power>(e) || is_exactly_a<function>(e))
        return any_bare_operand(e, [&](const ex& part) { return contains_symbol(part, x); });
    return !is_exactly_a<numeric>(e) && e.has(x);
}

} // namespace

bool is_one(const ex& number) {
    static const numeric one = 1;
    return ex_to<numeric>(number).is_equal(one);
}

ex operand_of_pair(const ex& e, std::size_t i) {
    const auto& [rest, coeff] = pair_view::pairs(e)[i];
    if (is_one(coeff))
        return rest;
    if (is_exactly_a<add>(e))
        return dynallocate<mul>(rest, coeff).setflag(status_flags::evaluated);
    if (is_exactly_a<symbol>(rest) ||
        (is_exactly_a<add>(rest) &&
         (!ex_to<numeric>(coeff).is_integer() || is_plainly_primitive(rest))))
        return dynallocate<power>(rest, coeff).setflag(status_flags::evaluated);
    return e.op(i);
}

bool contains(const ex& e, const ex& x) {
    return is_exactly_a<symbol>(x) ? contains_symbol(e, x) : e.has(x);
}

} // namespace risch
