#include "hypergeometric/writing.h"
#include "kernel/rational_form.h"
#include "present/powers.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"
#include "transform/shapes.h"

namespace risch::hypergeometric {

using namespace GiNaC;

namespace {

/// Of the zero of a sum; that of 1 - sin(x) is 2.
constexpr int highest_order = 8;

/// The c with e ~ c * distance^k, as a positive distance tends to 0.
ex leading_coefficient(const ex& e, const symbol& distance) {
    const auto of_part = [&](const ex& part) { return leading_coefficient(part, distance); };
    if (!e.has(distance))
        return e;
    if (is_a<mul>(e))
        return product_over(e, of_part);
    if (is_a<power>(e) && !e.op(1).has(distance))
        return principal_power(of_part(e.op(0)), e.op(1));
    if (const auto root = as_root(e))
        return principal_power(of_part(root->base), root->exponent);
    if (is_ex_the_function(e, abs))
        return abs(of_part(e.op(0)));
    for (int order = 1; order <= highest_order + 1; order += 2) {
        const ex expansion = e.series(distance == 0, order);
        const auto& terms = ex_to<pseries>(expansion);
        for (size_t i = 0; i < terms.nops() && !is_order_function(terms.coeffop(i)); ++i)
            if (!cancelled(terms.coeffop(i)).is_zero())
                return terms.coeffop(i);
    }
    throw gave_up("the jump of an Euler integral could not be found");
}

} // namespace

void staircase::add(const ex& position, const ex& factor, const ex& height) {
    const symbol distance("distance");
    const auto from = [&](int side) {
        return leading_coefficient(at(factor, x_, position + side * distance), distance);
    };
    const ex jump = from(1) - from(-1);
    if (!cancelled(jump).is_zero())
        jumps_[position] += merge_powers(jump * height);
}

ex staircase::value(bool is_periodic) const {
    const auto jump_at = [&](const ex& position) {
        const auto found = jumps_.find(position);
        return found == jumps_.end() ? 0 : found->second;
    };
    ex total = 0;
    for (const auto& [position, jump] : jumps_) {
        if (!is_periodic) {
            total += jump * csgn(x_ - position) / 2;
            continue;
        }
        if (jump_at(position - Pi).is_equal(jump))
            continue;
        const int steps = jump_at(position + Pi).is_equal(jump) ? 2 : 1;
        const ex phase = steps * (x_ - position) / 2 + Pi / 2;
        total += jump / Pi * (phase - atan(tan(phase)));
    }
    return total;
}

} // namespace risch::hypergeometric
