#include "quadrature/cuts.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "domain/samples.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "points/zeros.h"
#include "present/identities.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Of the curves whose meetings are worked out; GiNaC's resultant cannot be stopped.
constexpr long largest_curve = 40;
constexpr int highest_curve_degree = 4;

bool is_small_curve(const ex& c, const ex& y) {
    return size_of(c) <= largest_curve && c.info(info_flags::rational_polynomial) &&
           c.degree(y) <= highest_curve_degree;
}

/// The zeros in y of g that have a closed form and are found soon.
exvector plain_zeros(const ex& g, const interval& inner) {
    domain known = exact_domain();
    auto zeros = within_effort(50, [&] { return zeros_of(g, inner, known); }).value_or(exvector{});
    erase_if(zeros, [&](const ex& zero) { return known.has_named_zero(zero); });
    return zeros;
}

/// What vanishes where a zero in y of the curves meets another, escapes, or crosses an end.
exvector projection(const std::vector<critical>& curves, const interval& inner) {
    const ex& y = inner.x;
    exvector found;
    exvector polynomials;
    for (const critical& c : curves) {
        exvector places{inner.low, inner.high};
        if (!is_small_curve(c.argument, y) && !has_imaginary_unit(c.argument)) {
            places = joined(places, plain_zeros(derivative(c.argument, y), inner));
            for (const critical& other : curves)
                if (&other != &c && !has_imaginary_unit(other.argument))
                    places = joined(places, plain_zeros(other.argument, inner));
        }
        for (const ex& place : places)
            if (infinite_sign(place) == 0)
                found.push_back(
                    runner()
                        .attempt("a curve at a point", 0,
                                 [&] { return std::optional(at(c.argument, y, place)); })
                        .value_or(0));
        if (!is_small_curve(c.argument, y))
            continue;
        const ex p = sized_expand(c.argument);
        found.push_back(p.lcoeff(y));
        if (p.degree(y) > 1)
            found.push_back(resultant(p, p.diff(ex_to<symbol>(y)), y));
        for (const ex& other : polynomials)
            found.push_back(resultant(p, other, y));
        polynomials.push_back(p);
    }
    return found;
}

/// The critical arguments of f that hold x and no variable of an inner integral.
std::vector<critical> outer_criticals(const ex& f, const ex& x) {
    const exvector inner = subexpressions(f, [](const ex& e) { return is_a<integral>(e); });
    std::vector<critical> criticals = criticals_of(f, x);
    for (const ex& e : inner)
        for (const ex& u :
             projection(outer_criticals(e.op(3), e.op(0)), {e.op(0), e.op(1), e.op(2)}))
            criticals.push_back({u});
    erase_if(criticals, [&](const critical& c) {
        return !c.argument.has(x) ||
               any_of(inner, [&](const ex& e) { return c.argument.has(e.op(0)); });
    });
    return criticals;
}

/// f on a piece inside which no argument of a switch vanishes, so that one point shows its sign.
ex without_switches(const ex& f, const interval& piece, const domain& known) {
    const domain inside = known.with_range(piece.x, piece.low, piece.high);
    const auto is_known = [&](const ex& s) { return inside.is_ranged(s) || infinite_sign(s) != 0; };
    exmap values;
    for (const ex& call : subexpressions(f, is_switch)) {
        if (!is_call_of(call, abs_record, csgn_record, step_record) || !call.has(piece.x) ||
            !all_of(symbols_of(call), is_known) || !inside.is_real(call.op(0)))
            continue;
        const auto sign = within_effort(20, [&] {
            const auto points =
                sampler(inside, symbols_of(call)).exact_points(sample_kind::mixed, 1);
            return points.empty() ? std::nullopt : numeric_sign(replace(call.op(0), points[0]));
        });
        if (sign.value_or(0) != 0)
            values[call] = value_of_switch(call, sign.value_or(0));
    }
    return replace(f, values);
}

} // namespace

void cut_at_criticals(partition& parts, const ex& f, const ex& x) {
    try {
        const effort_limit limit(300 * effort_millisecond);
        parts.refine(outer_criticals(f, x));
    } catch (const gave_up&) {
        trace("quadrature: not all critical points were found");
    }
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
        const ex g = parts.is_complete() ? without_switches(f, piece, known) : f;
        // GiNaC would turn a constant integrand into a multiple of Infinity.
        const bool may_simplify = piece.is_bounded() || g.is_zero() || g.has(range.x);
        total += integral(range.x, piece.low, piece.high, may_simplify ? g : f);
    }
    return total;
}

} // namespace risch::definite
