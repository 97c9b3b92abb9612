#pragma once

#include "support/operands.h"
#include "support/step.h"

/// Searches that need not look at powers and multiples, and so build no operand.
namespace risch {

/// Whether the test holds for a call of a function in e; a formal derivative D[i](f) is none.
template <class Test> bool any_call(const ex& e, const Test& test) {
    const bool is_call = is_exactly_a<GiNaC::function>(e);
    if (is_call)
        small_step();
    return (is_call && test(e)) ||
           any_bare_operand(e, [&](const ex& operand) { return any_call(operand, test); });
}

/// Whether it holds for a part without operands, other than the numbers in sums and products.
template <class Test> bool any_leaf(const ex& e, const Test& test) {
    if (e.nops() == 0)
        return test(e);
    return any_bare_operand(e, [&](const ex& operand) { return any_leaf(operand, test); });
}

} // namespace risch
