#include "definite/principal_value.h"

#include "contour/circle.h"
#include "contour/continuation.h"
#include "definite/methods/contours.h"
#include "definite/methods/methods.h"
#include "definite/solvers.h"
#include "domain/integers.h"
#include "domain/samples.h"
#include "kernel/rational_form.h"
#include "present/angles.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// f(point + x) + f(point - x).
ex even_part(const task& t, const ex& point) {
    const ex& x = t.x();
    return resolve_integers(
        reduce_angles(at(t.f, x, point + x)) + reduce_angles(at(t.f, x, point - x)), t.known);
}

/// Whether the principal value is seen to exist at the point. Throws divergence if it does not.
bool exists_at(const task& t, const ex& point) {
    const ex& x = t.x();
    if (is_continuous_at(t.f, {x, point}, t.known))
        return true;
    const ex sum = even_part(t, point);
    if (unless_given_up([&] { return t.known.is_zero(sum); }))
        return true;
    if (!is_too_large_to_integrate(sum, {x, 0, 1}, t.known))
        return is_small_enough_to_integrate(sum, {x, 0, 1}, t.known);
    if (place_of(point, t.range, t.known) == place::unknown)
        for (const ex& end : {t.range.low, t.range.high})
            if (infinite_sign(end) == 0)
                std::ignore = t.known.demand_sign(point - end);
    if (place_of(point, t.range, t.known) != place::inside)
        return false;
    throw divergence(x, point);
}

/// The points inside at which the integral is not seen to converge, ascending.
exvector poles_of(const task& t, const partition& parts) {
    for (const ex& point : parts.loose_points())
        for (const interval& piece : parts.pieces())
            for (const ex& end : {piece.low, piece.high})
                if (infinite_sign(end) == 0)
                    std::ignore = t.known.demand_sign(point - end);
    if (!parts.is_complete())
        throw gave_up("the singular points could not be found");
    exvector poles;
    for (const interval& piece : parts.pieces()) {
        const auto converges = [&](int side) {
            return is_small_enough_to_integrate(t.f, {t.x(), piece.low, side}, t.known);
        };
        if (!piece.low.is_equal(t.range.low) && (!converges(1) || !converges(-1)))
            poles.push_back(piece.low);
    }
    return poles;
}

/// Ordinary integrals whose sum is the principal value.
std::vector<task> folded(const task& t, exvector poles) {
    const ex& x = t.x();
    if (t.range.is_whole_line()) {
        const ex centre = poles.empty() ? ex(0) : poles[0];
        for (const ex& end : {t.range.low, t.range.high})
            if (!centre.is_zero() && !limit(t.f, {x, end}, t.known).value_or(1).is_zero())
                throw gave_up("the integrand does not vanish at infinity");
        exvector others;
        for (size_t i = 1; i < poles.size(); ++i)
            others.push_back(poles[i] - centre);
        return folded({even_part(t, centre), {x, 0, infinity()}, t.known}, others);
    }
    if (infinite_sign(t.range.low) != 0) {
        std::reverse(poles.begin(), poles.end());
        return folded({at(t.f, x, -x), {x, -t.range.high, infinity()}, t.known},
                      transformed(poles, [](const ex& p) { return -p; }));
    }
    std::vector<task> tasks;
    ex start = t.range.low;
    for (size_t i = 0; i < poles.size(); ++i) {
        const ex& pole = poles[i];
        const ex stop = i + 1 < poles.size() ? (pole + poles[i + 1]) / 2 : t.range.high;
        const bool reaches_start =
            infinite_sign(stop) != 0 || t.known.demand_sign(start + stop - 2 * pole) >= 0;
        const ex radius = reaches_start ? pole - start : stop - pole;
        if (!reaches_start)
            tasks.push_back({t.f, {x, start, pole - radius}, t.known});
        tasks.push_back({even_part(t, pole), {x, 0, radius}, t.known});
        start = pole + radius;
    }
    if (t.known.compare(start, t.range.high) != 0)
        tasks.push_back({t.f, {x, start, t.range.high}, t.known});
    return tasks;
}

struct singular_task {
    task& t;
    const partition& parts;
};

std::optional<evaluation> if_it_exists(const std::optional<contour::contour_value>& found,
                                       const task& t) {
    const auto is_passable = [&](const ex& pole) {
        const place where = place_of(pole, t.range, t.known);
        if (where == place::at_an_end)
            return limit(t.f, {t.x(), pole, pole.is_equal(t.range.high) ? -1 : 1}, t.known)
                .has_value();
        return where == place::outside || exists_at(t, pole);
    };
    if (!found || !all_of(found->real_poles, is_passable))
        return std::nullopt;
    return evaluation{found->value, "residues, with half of those in the range", found->conditions};
}

std::optional<evaluation> on_the_circle(const task& t) {
    if (!t.range.is_bounded())
        return std::nullopt;
    const auto periodic = contour::integral_over_circle(t.f, t.range, t.known, true);
    const auto value = periodic ? periodic : around_chord(t, true);
    if (!value || !is_small_enough_to_integrate(t.f, {t.x(), t.range.low, 1}, t.known) ||
        !is_small_enough_to_integrate(t.f, {t.x(), t.range.high, -1}, t.known))
        return std::nullopt;
    return evaluation{*value, "residues, with half of those on the unit circle"};
}

std::optional<evaluation> by_folding(const singular_task& s) {
    const exvector poles = poles_of(s.t, s.parts);
    evaluation total{0, "folding the range at its poles"};
    try {
        for (const task& part : folded(s.t, poles))
            total.add(by_any_method(part));
    } catch (const divergence& found) {
        if (infinite_sign(found.point) == 0 || infinite_sign(s.t.range.high) == 0)
            throw gave_up("the folded integral does not converge");
        throw;
    }
    return list_of(total.conditions).has(s.t.x()) ? std::nullopt : std::optional(total);
}

/// From 0 to infinity, with one simple pole at a. By the formula of Sokhotski and Plemelj,
///     the principal value of g/(x^n-a^n) = the mean of the integrals of g/(x^n+c^n)
/// at c = a*exp(I*Pi/n) and at its conjugate.
std::optional<evaluation> by_continuation(const singular_task& s) {
    constexpr int highest_degree = 4;
    const ex& x = s.t.x();
    const bool is_line = s.t.range.is_whole_line();
    if (!is_line && (s.t.range.is_bounded() || !s.t.range.low.is_zero()))
        return std::nullopt;
    task half{is_line ? even_part(s.t, 0) : s.t.f, {x, 0, infinity()}, s.t.known};
    const exvector poles =
        poles_of(half, partition(half.range, half.known, criticals_of(half.f, x)));
    if (poles.size() != 1 || any_subexpression(half.f, is_switch))
        return std::nullopt;
    const auto numerator = [&](int n) {
        return cancelled(half.f * sized_expand(pow(x, n) - pow(poles[0], n)));
    };
    const auto is_regular = [&](const ex& g) {
        return none_of(criticals_of(g, x), [&](const critical& c) {
            return half.known.is_zero(at(c.argument, x, poles[0]));
        });
    };
    std::optional<std::pair<int, ex>> best;
    for (int n = 1; n <= highest_degree; ++n)
        if (const ex g = numerator(n);
            is_regular(g) && (!best || size_of(g) < size_of(best->second)))
            best = {n, g};
    if (!best)
        return std::nullopt;
    const auto [n, g] = *best;
    const symbol c("c");
    task moved{g / (pow(x, n) + pow(c, n)), half.range, half.known};
    moved.known.assume_positive(c);
    try {
        const evaluation found = by_any_method(moved);
        const ex conditions = list_of(found.conditions);
        const auto mean = conditions.has(c) || conditions.has(x)
                              ? std::nullopt
                              : contour::mean_on_edges(simplified_value(found.value, moved), c,
                                                       poles[0], n, half.known);
        if (mean)
            return evaluation{*mean, "continuation in the place of the pole", found.conditions,
                              found.needs_confirmation};
    } catch (const divergence&) {
        throw gave_up("the integral with its pole moved does not converge");
    } catch (const needs_sign& asked) {
        if (!asked.subject.has(c))
            throw;
    }
    return std::nullopt;
}

/// The signs for which these ask are worth their cases, as their values are the plainest.
std::optional<evaluation> by_contours(const task& t) {
    if (auto found = quietly([&] { return if_it_exists(around_line(t, true), t); }))
        return found;
    if (auto found = quietly([&] { return on_the_circle(t); }))
        return found;
    return quietly([&] { return if_it_exists(around_strips(t), t); });
}

const method<evaluation, singular_task> principal_methods[] = {
    {"an antiderivative",
     [](const singular_task& s) { return std::optional(by_symmetric_limits(s.t, s.parts)); }},
    {"continuation", by_continuation, 500},
    {"folding", by_folding},
};

/// Throws the divergence that shows in the integrand itself.
void rule_out_divergence(const task& t, const partition& parts) {
    const ex& x = t.x();
    if (!t.range.is_whole_line())
        for (const limit_point& way : {limit_point{x, t.range.low, 1}, {x, t.range.high, -1}})
            if (unless_given_up([&] { return is_too_large_to_integrate(t.f, way, t.known); }))
                throw divergence(x, way.point);
    for (const interval& piece : parts.pieces())
        if (!piece.low.is_equal(t.range.low))
            std::ignore = unless_given_up([&] { return exists_at(t, piece.low); });
}

evaluation by_principal_methods(task t) {
    const int order = t.range.is_bounded() ? t.known.demand_sign(t.range.high - t.range.low)
                                           : t.known.compare(t.range.high, t.range.low).value();
    if (order == 0)
        return {0, polynomial_method};
    if (order < 0)
        std::swap(t.range.low, t.range.high);
    t.f = order * without_conjugates(t.f, t);
    const partition parts(t.range, t.known, criticals_of(t.f, t.x()));
    rule_out_divergence(t, parts);
    if (const auto found = by_contours(t))
        return *found;
    runner methods;
    for (const auto& row : principal_methods) {
        const size_t failures = methods.failures().size();
        if (const auto found = methods.attempt(row, singular_task{t, parts})) {
            if (t.known.has_named_zero(found->value))
                throw gave_up("the value depends on a point that has no closed form");
            return *found;
        }
        // The next method may cost far more than the cases of a sign.
        if (methods.failures().size() > failures)
            ask_for_sign(methods.failures().back());
    }
    give_up(methods);
}

/// Where two poles meet, or a pole meets an end, there may be no principal value.
void require_distinct_poles(const task& t, evaluation& found) {
    std::vector<critical> criticals = criticals_of(t.f, t.x());
    erase_if(criticals, [](const critical& c) { return !c.is_pole; });
    exvector points;
    for (const critical& c : criticals)
        for (const auto& [base, exponent] : factored(c.argument).factors)
            if (const auto line = as_linear(base, t.x()))
                points.push_back(cancelled(-line->offset / line->slope));
    erase_if(points, [&](const ex& p) {
        return !t.known.is_real(p) || place_of(p, t.range, t.known) == place::outside;
    });
    exvector others{t.range.low, t.range.high};
    erase_if(others, [](const ex& end) { return infinite_sign(end) != 0; });
    for (const ex& point : points) {
        for (const ex& other : others) {
            const ex gap = cancelled(point - other);
            const ex plain = gap.is_zero() ? gap : gap / factored(gap).unit;
            if (has_symbols(plain) && !t.known.sign(plain))
                found.require(plain != 0);
        }
        others.push_back(point);
    }
}

/// The sum of the integrals as one, from 0 to 1 or to infinity.
task merged(const std::vector<task>& tasks) {
    const ex& x = tasks.at(0).x();
    const bool is_bounded = all_of(tasks, [](const task& t) { return t.range.is_bounded(); });
    const ex share = is_bounded ? x : x / (1 + x);
    ex sum = 0;
    for (const task& t : tasks) {
        const ex place =
            t.range.low + (t.range.is_bounded() ? (t.range.high - t.range.low) * share : x);
        sum += at(t.f, x, place) * place.diff(ex_to<symbol>(x));
    }
    return {sum, {x, 0, is_bounded ? ex(1) : infinity()}, tasks[0].known};
}

/// Compares the value with the quadrature of the folded integral, at samples of the parameters.
void check_at_samples(const task& given, const evaluation& found) {
    exvector parameters = symbols_of(lst{given.f, given.range.low, given.range.high});
    erase_if(parameters,
             [&](const ex& s) { return s.is_equal(given.x()) || infinite_sign(s) != 0; });
    const sampler source(given.known, parameters);
    std::vector<exmap> points = source.exact_points(sample_kind::positive, 1);
    for (const exmap& point : source.exact_points(sample_kind::wide, parameters.empty() ? 0 : 2))
        points.push_back(point);
    for (const exmap& point : points) {
        const auto prepare = [&]() -> std::optional<std::pair<task, ex>> {
            task t{replace(given.f, point),
                   {given.x(), replace(given.range.low, point), replace(given.range.high, point)},
                   given.known};
            if (t.known.compare(t.range.high, t.range.low) != 1)
                return std::nullopt;
            const partition parts(t.range, t.known, criticals_of(t.f, t.x()));
            return {{merged(folded(t, poles_of(t, parts))), replace(found.value, point)}};
        };
        if (const auto instance = runner().attempt("a sample", 500, prepare))
            cross_check(instance->first, {instance->second, found.method});
    }
}

} // namespace

bool may_have_poles(task t) {
    std::vector<critical> criticals = criticals_of(t.f, t.x());
    erase_if(criticals, [](const critical& c) { return c.has_cut && !c.is_pole; });
    if (t.known.compare(t.range.high, t.range.low) == -1)
        std::swap(t.range.low, t.range.high);
    return !runner().attempt("a search for poles", 1000, [&] {
        const partition parts(t.range, t.known, criticals);
        return parts.is_complete() && parts.pieces().size() == 1;
    });
}

evaluation principal_value_of(const task& given) {
    try {
        evaluation found = in_all_cases(given, by_principal_methods);
        if (found.needs_confirmation)
            throw gave_up("the singular points could not be found");
        check_at_samples(given, found);
        require_distinct_poles(given, found);
        return found;
    } catch (const pole_error&) {
        throw gave_up("a value at a critical point could not be found");
    } catch (const std::overflow_error& failure) { // GiNaC's division by zero
        throw gave_up(failure.what());
    }
}

} // namespace risch::definite
