#include "definite/pieces/impulses.h"

#include "catalog/derivative.h"
#include "catalog/functions/piecewise.h"
#include "definite/methods/methods.h"
#include "definite/pieces/cuts.h"
#include "domain/samples.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Whether u tends to zero at the point from inside the range, for generic parameters.
bool vanishes_at(const ex& u, const ex& point, const task& t) {
    const auto value = limit(u, {t.x(), point, point.is_equal(t.range.high) ? -1 : 1}, t.known);
    if (!value)
        return false;
    const ex rest = resolve_signs(*value, t.known);
    if (t.known.is_zero(rest))
        return true;
    if (!may_vanish_on_a_region(rest) || t.known.sign(rest))
        return false;
    ask_about_zeros(u, t);
    if (point.is_equal(t.range.low) || point.is_equal(t.range.high))
        return false; // a zero that parameters move to an end is among the others
    throw gave_up("it cannot be told whether " + to_text(u) + " vanishes at " + to_text(point));
}

/// The zeros of u that lie in the closed range, or may do so.
std::optional<exvector> zeros_in_range(const ex& u, task& t) {
    std::vector<critical> criticals = criticals_of(u, t.x());
    criticals.push_back({u});
    // Where the order of the ends is open, all real zeros are candidates.
    const bool is_ordered = t.known.compare(t.range.high, t.range.low).has_value();
    const partition parts(is_ordered ? t.range : interval{t.x(), -infinity(), infinity()}, t.known,
                          criticals);
    for (const critical& c : parts.unresolved())
        ask_about_zeros(c.argument, t);
    if (!parts.unresolved().empty())
        return std::nullopt;
    exvector points{parts.pieces()[0].low};
    for (const interval& piece : parts.pieces()) {
        if (!is_real_valued(u, parts.signs_in(piece)))
            throw gave_up("the argument of dirac may be complex");
        points.push_back(piece.high);
    }
    points = joined(points, parts.loose_points());
    erase_if(points, [&](const ex& p) { return infinite_sign(p) != 0 || !vanishes_at(u, p, t); });
    return points;
}

/// The mass of one call at one zero of its argument.
class sifter {
public:
    sifter(const ex& call, const ex& point, const task& t)
        : call_(call), u_(call.op(0)), order_(impulse_order(call).value()), point_(point), t_(t),
          x_(t.x()) {}

    [[nodiscard]] ex mass(const ex& weight) const {
        const ex slope = derivative(u_, x_);
        ex size = abs(slope);
        if (order_ > 0) {
            const auto there = limit(slope, {x_, point_, 1}, t_.known);
            if (!there || t_.known.is_zero(*there) ||
                !is_continuous_at(slope, {x_, point_}, t_.known))
                throw meaningless_product("the zero of " + to_text(u_) + where() +
                                          " is not simple");
            size = slope * csgn(*there);
        }
        exvector sides{weight * window(-1) / size, weight * window(1) / size};
        for (unsigned done = 0; done < order_; ++done) {
            if (!t_.known.is_zero(value_of(sides[1], 1) - value_of(sides[0], -1)))
                throw meaningless_product("a derivative of dirac meets a jump, or an end," +
                                          where());
            for (ex& h : sides)
                h = -weak_derivative(h) / slope;
        }
        return (value_of(sides[0], -1) + value_of(sides[1], 1)) / 2;
    }

private:
    [[nodiscard]] std::string where() const {
        return " at " + to_text(x_) + " = " + to_text(point_);
    }

    /// On one side of the point: 1 inside the range, -1 if it runs backward, else 0.
    [[nodiscard]] ex window(int side) const {
        const auto has_passed = [&](const ex& end) -> ex {
            const auto order = t_.known.compare(point_, end);
            return !order ? ex(step(x_ - end)) : (*order != 0 ? *order : side) > 0 ? 1 : 0;
        };
        const ex low = has_passed(t_.range.low);
        const ex high = has_passed(t_.range.high);
        return low.is_equal(1) && high.has(x_) ? ex(step(t_.range.high - x_)) : low - high;
    }

    /// A jump whose place depends on parameters may meet the point, so its dirac is kept.
    [[nodiscard]] ex weak_derivative(const ex& given) const {
        const auto moves = [&](const ex& call) {
            return call.has(x_) && t_.known.has_parameters(at(call.op(0), x_, point_));
        };
        const ex h = bottom_up(without_extrema(given), [&](const ex& e) {
            return is_call_of(e, abs_record) && moves(e) ? csgn(e.op(0)) * e.op(0) : e;
        });
        if (any_subexpression(h, [&](const ex& e) { return is_rounding(e) && moves(e); }))
            throw gave_up("a derivative of dirac may meet a jump of floor or ceil");
        ex total = derivative(h, x_);
        for (const ex& call : subexpressions(h, is_switch))
            if (moves(call))
                total += (replace(h, {{call, value_of_switch(call, 1)}}) -
                          replace(h, {{call, value_of_switch(call, -1)}})) *
                         dirac(call.op(0)) * derivative(call.op(0), x_);
        return total;
    }

    /// One node, in a form that holds beside the point and has a limit there.
    [[nodiscard]] ex beside(const ex& node, const limit_point& way) const {
        if (!is_piecewise(node) && !is_switch(node))
            return node;
        const ex v = deciding_argument(node);
        const auto value = v.has(x_) ? limit(v, way, t_.known) : std::nullopt;
        if (!value)
            return node;
        const bool is_zero = t_.known.is_zero(*value);
        if (is_impulse(node) && is_zero)
            throw meaningless_product("two masses of dirac meet" + where());
        if (is_extremum(node))
            return is_zero ? value_of_extremum(node, eventual_sign(v, way, t_.known)) : node;
        if (is_call_of(node, abs_record))
            return node;
        const ex level = is_rounding(node) ? resolve_signs(risch_floor(*value), t_.known) : 0;
        if (!t_.known.is_zero(*value - level))
            return resolve_signs(with_argument(node, *value), t_.known);
        const int side = eventual_sign(v - level, way, t_.known);
        return is_switch(node) ? value_of_switch(node, side)
                               : level + with_argument(node, numeric(side, 2));
    }

    [[nodiscard]] ex value_of(const ex& h, int side) const {
        const limit_point way{x_, point_, side};
        const ex smooth = bottom_up(h, [&](const ex& node) { return beside(node, way); });
        if (const auto value = limit(smooth, way, t_.known))
            return *value;
        throw meaningless_product("the weight of " + to_text(call_) + " has no limit" + where() +
                                  ", or the zero is not simple");
    }

    const ex& call_;
    ex u_;
    unsigned order_;
    const ex& point_;
    const task& t_;
    const ex& x_;
};

} // namespace

impulse_form split_at_impulse(const ex& f, const ex& call) {
    const symbol d("d");
    const ex general = replace(f, {{call, d}});
    ex weight = general.diff(d);
    if (weight.has(d))
        weight = cancelled(weight);
    return weight.has(d) ? impulse_form{f / call, 0} : impulse_form{weight, at(general, d, 0)};
}

std::optional<evaluation> by_sifting(const ex& call, task& t) {
    const auto [weight, rest] = split_at_impulse(t.f, call);
    evaluation total{0, "the masses of dirac"};
    try {
        const auto zeros = zeros_in_range(call.op(0), t);
        if (!zeros)
            return std::nullopt;
        if (weight.has(call) && !zeros->empty())
            throw meaningless_product("it is not linear in " + to_text(call));
        for (const ex& point : *zeros)
            total.value += sifter(call, point, t).mass(weight);
    } catch (const needs_sign& asked) {
        // A value that is joined from cases would lack a mass on their border.
        if (impulse_order(call) != 0U || any_subexpression(weight, is_impulse))
            throw gave_up(asked.what());
        throw;
    }
    total.add(
        by_any_method({weight.has(call) ? replace(t.f, {{call, 0}}) : rest, t.range, t.known}));
    return total;
}

} // namespace risch::definite
