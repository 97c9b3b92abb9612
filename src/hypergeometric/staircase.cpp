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

/// The factors that both products have; all of one if the other is zero.
ex common_factor_of(const ex& a, const ex& b) {
    if (a.is_zero() || b.is_zero())
        return a.is_equal(b) ? 1 : a + b;
    const exvector theirs = factors_of(b);
    return product_over(factors_of(a), [&](const ex& u) { return is_among(u, theirs) ? u : 1; });
}

/// e with (-b)^n as cos(n*Pi)*b^n.
ex real_for_whole_exponents(const ex& e) {
    return bottom_up(e, [](const ex& part) -> ex {
        if (!is_a<power>(part) || !has_symbols(part.op(1)) || !has_minus_sign(part.op(0)))
            return part;
        ex sign = 1;
        ex rest = 0;
        for (const ex& term : terms_of(sized_expand(part.op(1))))
            if (term.info(info_flags::integer) && is_a<numeric>(term))
                sign *= pow(-1, term);
            else
                rest += term;
        return sign * cos(Pi * (has_minus_sign(rest) ? -rest : rest)) *
               principal_power(-part.op(0), part.op(1));
    });
}

} // namespace

void staircase::add(const ex& position, const ex& factor, const ex& height,
                    bool for_whole_exponents) {
    const symbol distance("distance");
    const auto from = [&](int side) {
        return leading_coefficient(at(factor, x_, position + side * distance), distance);
    };
    const ex jump = from(1) - from(-1);
    if (!cancelled(jump).is_zero())
        jumps_[position] +=
            merge_powers((for_whole_exponents ? real_for_whole_exponents(jump) : jump) * height);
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
        if (jumps_.count(position - Pi) != 0)
            continue;
        const auto stairs = [&](const ex& first, int steps) {
            const ex phase = steps * (x_ - first) / 2 + Pi / 2;
            return phase - atan(tan(phase));
        };
        const ex opposite = jump_at(position + Pi);
        if (opposite.is_equal(jump)) {
            total += jump / Pi * stairs(position, 2);
            continue;
        }
        const ex common = common_factor_of(jump, opposite);
        total +=
            common / Pi *
            (jump / common * stairs(position, 1) + opposite / common * stairs(position + Pi, 1));
    }
    return total;
}

} // namespace risch::hypergeometric
