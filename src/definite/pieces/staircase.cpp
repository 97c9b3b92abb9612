#include "definite/pieces/staircase.h"
#include "present/angles.h"
#include "support/decimals.h"

#include "catalog/derivative.h"
#include "catalog/functions/piecewise.h"
#include "definite/methods/methods.h"
#include "definite/pieces/cuts.h"
#include "definite/pieces/period.h"
#include "kernel/rational_form.h"
#include "points/zeros.h"
#include "summation/sum.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// A range with fewer whole periods is simply cut.
constexpr int fewest_periods = 3;
/// So many periods are integrated one by one, in turn, until one formula holds for the others.
constexpr int leading_periods[] = {1, 4, 32};

/// The integrand as a function of the phase w, which runs from range.low to range.high.
struct phased_task {
    task t;
    ex inverse;
};

/// For a Moebius function of one tangent, on the branch in which the range lies.
std::optional<ex> inverse_by_arctangent(const ex& u, const task& t, const ex& w) {
    const exvector calls =
        subexpressions(u, [&](const ex& e) { return is_circular(e) && e.has(t.x()); });
    if (calls.size() != 1 || !is_call_of(calls[0], tan_record))
        return std::nullopt;
    const auto angle = as_linear(calls[0].op(0), t.x());
    const auto line = as_linear(numerator_of(u - w), calls[0]);
    if (!angle || !line || lst{line->slope, line->offset}.has(t.x()))
        return std::nullopt;
    const ex inside = cancelled(at(calls[0].op(0), t.x(), point_inside(t.range, t.known)) / Pi);
    const ex turns = resolve_signs(risch_floor(inside + numeric(1, 2)), t.known);
    return (atan(cancelled(-line->offset / line->slope)) + turns * Pi - angle->offset) /
           angle->slope;
}

std::optional<ex> inverse_of(const ex& u, const task& t, const interval& image) {
    if (auto by_angle = inverse_by_arctangent(u, t, image.x))
        return by_angle;
    if (const auto line = as_linear(u, t.x()))
        return (image.x - line->offset) / line->slope;
    domain known = t.known.with_range(image.x, image.low, image.high);
    exvector zeros = zeros_of(u - image.x, t.range, known).value_or(exvector{});
    if (zeros.size() > 1)
        erase_if(zeros, [&](const ex& zero) {
            return place_of(zero, t.range, known) != place::inside ||
                   !known.is_zero(resolve_signs(at(u, t.x(), zero), known) - image.x);
        });
    return zeros.size() == 1 ? std::optional(zeros[0]) : std::nullopt;
}

std::optional<phased_task> in_phase(const task& t, const ex& u, const ex& from, const ex& to) {
    const interval image{realsymbol("phase"), from, to};
    const ex& w = image.x;
    const auto inverse = inverse_of(u, t, image);
    if (!inverse)
        return std::nullopt;
    exmap values{{t.x(), *inverse}};
    for (const ex& atom : atoms_of(u))
        if (const auto line = atom.has(t.x()) ? as_linear(u, atom) : std::nullopt;
            line && !lst{line->slope, line->offset}.has(t.x()))
            values[atom] = (w - line->offset) / line->slope;
    ex g = bottom_up(replace(t.f, values) * derivative(*inverse, w), [&](const ex& node) {
        const bool repeats = (is_rounding(node) || is_circular(node)) && node.has(w);
        const auto line = repeats ? as_linear(node.op(0), w) : std::nullopt;
        return line ? with_argument(node, line->slope * w + line->offset) : node;
    });
    if (!as_linear(u, t.x()))
        g = resolve_signs(reduce_angles(g), t.known.with_range(w, from, to));
    return phased_task{{g, image, t.known}, *inverse};
}

/// The greatest whole number that is evidently not above the point; else -infinity().
ex whole_number_below(const ex& point, const domain& known) {
    if (infinite_sign(point) != 0)
        return point;
    ex whole = resolve_signs(risch_floor(point), known);
    if (as_rational(whole))
        return whole;
    for (const int n : {2, 1, 0})
        if (known.sign(point - n) == 1)
            return n;
    return -infinity();
}

/// The ends are numbers, in periods, or the upper one is infinite.
std::optional<evaluation> by_sum(const task& t, const period& one, const numeric& first,
                                 const ex& end) {
    const bool is_endless = infinite_sign(end) != 0;
    const auto over = [&](const ex& low, const ex& high) {
        return by_any_method({t.f, {t.x(), low, high}, t.known});
    };
    for (const int skipped : leading_periods) {
        const numeric start = first + skipped;
        if (!is_endless && (skipped > 1 || end - first < fewest_periods))
            return std::nullopt;
        auto total = one.sum(start, is_endless ? end : end - 1, t.known);
        if (!total && !is_endless)
            return std::nullopt;
        // Even if the sum has failed, this may show that the integral diverges.
        const evaluation head = over(t.range.low, start * one.length());
        if (!total)
            continue;
        total->add(head);
        if (!is_endless)
            total->add(over(end * one.length(), t.range.high));
        return total;
    }
    return std::nullopt;
}

/// The lower end is finite, and the ends ascend if their order is known.
std::optional<evaluation> over_periods(const task& t) {
    const auto one = period::of(t.f, t.x());
    if (!one)
        return std::nullopt;
    const bool is_endless = !t.range.is_bounded();
    const ex low = t.range.low / one->length();
    const ex high = is_endless ? infinity() : t.range.high / one->length();
    const auto first = as_rational(resolve_signs(risch_ceil(low), t.known));
    const ex end = is_endless ? high : resolve_signs(risch_floor(high), t.known);
    if (first && (is_endless || as_rational(end)))
        return by_sum(t, *one, *first, end);
    const bool ascends = t.known.compare(high, low) == 1;
    ex least = whole_number_below(low, t.known);
    if (const ex other = whole_number_below(high, t.known);
        !ascends && t.known.compare(other, least) == -1)
        least = other;
    const realsymbol y("y");
    auto total = one->antiderivative(y, least, is_endless, t.known);
    if (total)
        total->value = (is_endless ? 0 : at(total->value, y, high)) - at(total->value, y, low);
    if (total) // GiNaC turns lgamma of a complex rational into a float
        return has_decimals(total->value) ? std::nullopt : total;
    // The period from 0 often has a formula of its own.
    if (!ascends || !least.is_zero() || t.known.demand_sign(low - 1) >= 0 ||
        (!is_endless && t.known.demand_sign(high - 1) <= 0))
        return std::nullopt;
    evaluation parts = by_any_method({t.f, {t.x(), t.range.low, one->length()}, t.known});
    parts.add(by_any_method({t.f, {t.x(), one->length(), t.range.high}, t.known}));
    return parts;
}

} // namespace

std::optional<ex> phase_of(const ex& call, const ex& x) {
    const ex u = deciding_argument(call);
    const exvector waves =
        subexpressions(u, [&](const ex& e) { return is_circular(e) && e.has(x); });
    exmap hidden;
    for (const ex& wave : waves)
        hidden[wave] = symbol();
    if (!waves.empty() && !replace(u, hidden).has(x))
        return waves[0].op(0) / (2 * Pi);
    return is_rounding(call) ? std::optional(u) : std::nullopt;
}

std::optional<evaluation> by_staircase(const task& t, const ex& phase) {
    ex from = value_at_end(phase, t, false);
    ex to = value_at_end(phase, t, true);
    if (infinite_sign(from) + infinite_sign(to) < 0)
        return by_staircase(t, -phase);
    const bool is_reversed = t.known.compare(to, from) == -1;
    if (is_reversed)
        std::swap(from, to);
    const auto moved = in_phase(t, phase, from, to);
    if (!moved)
        return std::nullopt;
    const task& s = moved->t;
    const auto point_at = [&](const ex& w) {
        return w.is_equal(is_reversed ? to : from)   ? t.range.low
               : w.is_equal(is_reversed ? from : to) ? t.range.high
                                                     : at(moved->inverse, s.x(), w);
    };
    if (s.range.is_whole_line()) {
        evaluation total = by_any_method({t.f, {t.x(), t.range.low, point_at(0)}, t.known});
        total.add(by_any_method({t.f, {t.x(), point_at(0), t.range.high}, t.known}));
        return total;
    }
    try {
        auto total = over_periods(s);
        if (!total)
            return std::nullopt;
        total->value *= is_reversed ? -1 : 1;
        for (ex& condition : total->conditions)
            condition = at(condition, s.x(), phase);
        return total;
    } catch (const summation::divergent_series&) {
        throw divergence(t.x(), point_at(to));
    } catch (const divergence& found) {
        throw divergence(t.x(), point_at(found.point));
    }
}

std::optional<ex> staircase_antiderivative(const task& t, const ex& phase) {
    const bool covers_line = t.range.is_whole_line() && as_linear(phase, t.x());
    ex from = covers_line ? -infinity() : value_at_end(phase, t, false);
    ex to = covers_line ? infinity() : value_at_end(phase, t, true);
    if (infinite_sign(from) + infinite_sign(to) < 0)
        return staircase_antiderivative(t, -phase);
    const auto order = t.known.compare(to, from);
    if (order == -1)
        std::swap(from, to);
    const auto moved = order ? in_phase(t, phase, from, to) : std::nullopt;
    const auto one = moved ? period::of(moved->t.f, moved->t.x()) : std::nullopt;
    const auto found =
        one ? one->antiderivative(phase / one->length(),
                                  whole_number_below(from / one->length(), t.known), false, t.known)
            : std::nullopt;
    return found && found->conditions.empty() ? std::optional(found->value) : std::nullopt;
}

} // namespace risch::definite
