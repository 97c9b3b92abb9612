#include "definite/quadrature/quadrature.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "kernel/rational_form.h"
#include "points/isolate.h"
#include "points/partition.h"
#include "points/zeros.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// An exponent below this size makes no peak that the rules would miss.
constexpr long gentle_exponent = 40;

/// The expressions at whose turning points f may have a peak too narrow for the rule to notice.
exvector peak_makers(const ex& f, const interval& range, const domain& known) {
    const ex& x = range.x;
    const auto is_steep = [&](const ex& u) {
        if (u.is_polynomial(x) || !is_numerical(u, range, known))
            return u.is_polynomial(x);
        const ball values = enclosure_on(u, range, known);
        return !values.is_finite() || (values.abs() - ball(gentle_exponent)).real_sign() != -1;
    };
    exvector found;
    for (const ex& part :
         subexpressions(f, [&](const ex& e) { return e.nops() > 0 && e.has(x); })) {
        const bool is_power = is_exactly_a<power>(part);
        const ex u = part.op(0);
        if (is_power && part.op(1).has(x) && !u.has(x) && is_steep(part.op(1)))
            found.push_back(part.op(1));
        if (is_power && part.op(1).info(info_flags::negative) && u.is_polynomial(x))
            found.push_back(u);
        if (is_power && abs(as_rational(part.op(1)).value_or(0)) > gentle_exponent)
            found.push_back(u);
        if (is_call_of(part, exp_record) && is_steep(u))
            found.push_back(u);
        const real_range values = range_of(part);
        const bool is_ramp = values.low && values.high && values.direction != 0;
        if ((is_call_of(part, cosh_record) || (is_ramp && !is_logarithmic(part))) && is_steep(u))
            found.push_back(pow(u, 2));
    }
    return found;
}

/// Those that depend on no variable of an inner integral.
std::vector<critical> outer_criticals(const ex& f, const ex& x) {
    const exvector inner = subexpressions(f, [](const ex& e) { return is_a<integral>(e); });
    std::vector<critical> criticals = criticals_of(f, x);
    const auto is_inner = [&](const critical& c) {
        return any_of(inner, [&](const ex& e) { return c.argument.has(e.op(0)); });
    };
    erase_if(criticals, is_inner);
    return criticals;
}

} // namespace

std::vector<interval> smooth_pieces(const ex& f, const interval& range, domain& known) {
    partition parts(range, known);
    try {
        const effort_limit limit(300 * effort_millisecond);
        parts.refine(outer_criticals(f, range.x));
        for (const ex& u : peak_makers(f, range, known))
            for (const interval& piece : parts.pieces())
                if (is_numerical(u, piece, known) && !has_imaginary_unit(u))
                    for (const ex& point :
                         zeros_of(derivative(u, range.x), piece, known).value_or(exvector{}))
                        parts.insert(point);
    } catch (const gave_up&) {
        trace("quadrature: not all critical points were found");
    }
    if (parts.pieces().size() == 1 && range.is_whole_line())
        parts.insert(0);
    return parts.pieces();
}

ex with_inner_cuts(const ex& e, const domain& known) {
    if (!is_a<integral>(e))
        return holds<integral>(e)
                   ? map_operands(e, [&](const ex& u) { return with_inner_cuts(u, known); })
                   : e;
    const interval range{e.op(0), e.op(1), e.op(2)};
    const ex f = with_inner_cuts(e.op(3), known.with_range(range.x, range.low, range.high));
    domain scratch = known;
    partition parts(range, scratch);
    try {
        const effort_limit limit(100 * effort_millisecond);
        if (known.compare(range.high, range.low) == 1)
            parts.refine(outer_criticals(f, range.x));
    } catch (const gave_up&) {
        trace("quadrature: not all inner critical points were found");
    }
    std::vector<interval> pieces = parts.pieces();
    if (pieces.size() == 1 && parts.loose_points().size() == 1 && range.is_bounded()) {
        const ex& point = parts.loose_points()[0];
        const ex clamped =
            (range.low + range.high + abs(point - range.low) - abs(point - range.high)) / 2;
        pieces = {{range.x, range.low, clamped}, {range.x, clamped, range.high}};
    }
    ex total = 0;
    for (const interval& piece : pieces) {
        if (scratch.has_named_zero(piece.high))
            return integral(range.x, range.low, range.high, f);
        total += integral(range.x, piece.low, piece.high, f);
    }
    return total;
}

} // namespace risch::definite
