#include "definite/pieces/pieces.h"

#include "catalog/catalog.h"
#include "catalog/functions/piecewise.h"
#include "definite/methods/methods.h"
#include "definite/pieces/cuts.h"
#include "definite/pieces/impulses.h"
#include "definite/pieces/staircase.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

using found_value = std::optional<evaluation>;

/// So few steps are integrated one by one, with no search for a formula.
constexpr int few_levels = 8;

found_value sum_of(const std::optional<std::vector<task>>& pieces) {
    if (!pieces)
        return std::nullopt;
    evaluation total;
    exvector values;
    for (const task& piece : *pieces) {
        evaluation part = by_any_method(piece);
        values.push_back(std::exchange(part.value, 0));
        total.add(part);
    }
    total.value = add(values);
    total.method = "a sum over the pieces";
    return total;
}

found_value by_phase(const std::optional<ex>& phase, task& t) {
    const auto ranges = phase ? monotonic_pieces(*phase, t) : std::nullopt;
    if (!ranges)
        return std::nullopt;
    if (ranges->size() == 1)
        return by_staircase(t, *phase);
    std::vector<task> pieces;
    for (const interval& range : *ranges)
        pieces.push_back({t.f, range, t.known});
    return sum_of(pieces);
}

/// The call whose phase passes the fewest levels, if any passes finitely many.
std::optional<std::pair<ex, numeric>> coarsest(const exvector& calls, task& t) {
    std::optional<std::pair<ex, numeric>> best;
    for (const ex& call : calls) {
        const auto phase = phase_of(call, t.x());
        const auto ranges = phase ? monotonic_pieces(*phase, t) : std::nullopt;
        const auto count = ranges && ranges->size() == 1 ? level_count(*phase, t) : std::nullopt;
        if (count && (!best || *count < best->second))
            best = {call, *count};
    }
    return best;
}

/// The steps of different calls may crowd at different ends.
found_value by_halves(const exvector& calls, const task& t) {
    const interval& range = t.range;
    const ex middle = range.is_bounded()               ? (range.low + range.high) / 2
                      : range.is_whole_line()          ? 0
                      : infinite_sign(range.high) != 0 ? range.low + 1
                                                       : range.high - 1;
    std::vector<task> halves{{t.f, {t.x(), range.low, middle}, t.known},
                             {t.f, {t.x(), middle, range.high}, t.known}};
    return coarsest(calls, halves[0]) && coarsest(calls, halves[1]) ? sum_of(halves) : std::nullopt;
}

found_value by_breaks(task& t) {
    const exvector calls = innermost_breaks(t.f, t.x());
    for (const ex& call : calls)
        if (!phase_of(call, t.x()))
            if (auto found = sum_of(cut_at(call, t)))
                return found;
    const auto fewest = coarsest(calls, t);
    if (fewest && fewest->second <= few_levels)
        if (auto found = sum_of(cut_at(fewest->first, t)))
            return found;
    for (const ex& call : calls)
        if (auto found = by_phase(phase_of(call, t.x()), t))
            return found;
    for (const ex& call : fewest ? exvector{fewest->first} : calls)
        if (auto found = sum_of(cut_at(call, t)))
            return found;
    for (const ex& call : calls) // as floor(tan(x)), with infinitely many steps in one period
        if (is_rounding(call) && !call.op(0).is_equal(phase_of(call, t.x()).value()))
            if (auto found = by_phase(call.op(0), t))
                return found;
    if (t.range.is_bounded())
        std::ignore = t.known.demand_sign(t.range.high - t.range.low);
    return fewest ? std::nullopt : by_halves(calls, t);
}

/// min(min(u,a),b) has one corner, as min(u,min(a,b)).
ex with_bounds_gathered(const ex& e, const ex& x) {
    return bottom_up(e, [&](const ex& node) -> ex {
        if (!is_extremum(node) || node.op(0).has(x) == node.op(1).has(x))
            return node;
        const auto moving = [&](const ex& call) { return call.op(call.op(0).has(x) ? 0 : 1); };
        const auto bound = [&](const ex& call) { return call.op(call.op(0).has(x) ? 1 : 0); };
        const ex inner = moving(node);
        if (&record_of(inner) != &record_of(node) || bound(inner).has(x))
            return node;
        const auto both = is_call_of(node, min_record) ? risch_min : risch_max;
        return both(moving(inner), both(bound(inner), bound(node)));
    });
}

/// With abs, an antiderivative needs no order of the ends, and periods fold into one.
found_value by_extrema(task& t) {
    t.f = with_bounds_gathered(t.f, t.x());
    const exvector calls = innermost_breaks(t.f, t.x());
    const bool is_plain =
        t.known.compare(t.range.high, t.range.low) &&
        none_of(calls, [&](const ex& e) { return phase_of(e, t.x()).has_value(); });
    const auto by_abs = [&] {
        return found_value(by_any_method({without_extrema(t.f), t.range, t.known}));
    };
    const auto has_poles = [](const ex& e) {
        return is_call_of(e, tan_record) && holds<symbol>(e);
    };
    if (!is_plain)
        if (auto found = unless_given_up(by_abs);
            found && found->conditions.empty() && !any_subexpression(found->value, has_poles))
            return found;
    auto found = by_breaks(t);
    return found ? found : by_abs();
}

found_value by_impulses(const exvector& calls, task& t) {
    for (const ex& call : calls)
        if (innermost_breaks(call, t.x()).empty() && !is_piecewise_in(call.op(0), t.x()))
            if (auto found = by_sifting(call, t))
                return found;
    // Only for dirac itself do the halves of a mass on a cut add up.
    if (any_of(calls, [](const ex& call) { return impulse_order(call) != 0U; }))
        return std::nullopt;
    const auto [weight, rest] = split_at_impulse(t.f, calls[0]);
    if (!rest.is_zero())
        return sum_of(
            std::vector<task>{{weight * calls[0], t.range, t.known}, {rest, t.range, t.known}});
    return innermost_breaks(t.f, t.x()).empty() ? by_phase(phase_of(calls[0], t.x()), t)
                                                : by_breaks(t);
}

/// Points that depend on min and max cannot be put in order.
void settle_extrema(task& t) {
    const ex data = resolve_signs(lst{t.range.low, t.range.high}, t.known);
    t.range = {t.x(), data.op(0), data.op(1)};
    if (const exvector calls = subexpressions(data, is_extremum); !calls.empty())
        throw needs_sign(deciding_argument(calls[0]));
}

} // namespace

bool is_piecewise_in(const ex& e, const ex& x) {
    return any_bare_subexpression(
        e, [&](const ex& call) { return is_piecewise(call) && contains(call, x); });
}

found_value by_piecewise_methods(task t) {
    if (any_subexpression(lst{t.range.low, t.range.high}, is_extremum) &&
        !criticals_of(t.f, t.x()).empty()) {
        settle_extrema(t);
        return by_any_method(t);
    }
    if (!is_piecewise_in(t.f, t.x()))
        return std::nullopt;
    const exvector impulses = parts_with(t.x(), t.f, is_impulse);
    auto found = !impulses.empty()                        ? by_impulses(impulses, t)
                 : has_part_with(t.x(), t.f, is_rounding) ? by_breaks(t)
                                                          : by_extrema(t);
    if (!found)
        throw gave_up(impulses.empty()
                          ? "the pieces could not be found, or have no sum in closed form"
                          : "the zeros of the argument of dirac could not be found, or "
                            "their masses have no sum in closed form");
    if (t.known.has_named_zero(found->value) &&
        !t.known.has_named_zero(lst{t.range.low, t.range.high}))
        throw gave_up("the value depends on a point that has no closed form");
    return found;
}

found_value by_square_waves(task t) {
    for (const ex& call : innermost_breaks(t.f, t.x()))
        if (!is_call_of(call, abs_record))
            if (auto found = by_phase(phase_of(call, t.x()), t))
                return found;
    return std::nullopt;
}

} // namespace risch::definite
