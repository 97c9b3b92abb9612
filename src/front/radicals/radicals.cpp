#include "front/radicals/radicals.h"

#include "front/dispatch.h"
#include "front/radicals/methods.h"
#include "front/radicals/roots.h"
#include "ode/rde.h"
#include "present/compact.h"
#include "present/simplify.h"
#include "structure/converter.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;

namespace radicals {

std::optional<integration> integrate_substituted(const problem& task, const substitution& change) {
    const ex slope = normal(change.x.diff(ex_to<symbol>(change.t)));
    integration found = find_integral(task.lead_to(change.f * slope, change.t));
    if (found.status == status::undecided)
        return std::nullopt;
    found.value = tidy_antiderivative(replace(found.value, change.back), task.x);
    found.remainder = replace(found.remainder / slope, change.back);
    return found;
}

namespace {

std::optional<integration> in_unmasked_form(const problem& task) {
    const ex g = unmask_radicals(task.f, task.x);
    if (g.is_equal(task.f))
        return std::nullopt;
    const integration found = find_integral(task.lead_to(g, task.x));
    return found.status == status::undecided ? std::nullopt : std::optional(found);
}

/// f = r*h with rational r and h'/h: the answer is s*h with s' + (h'/h)*s = r, if there is one.
std::optional<integration> integrate_hyperexponential(const problem& task) {
    const split_product parts =
        split_factors(task.f, [&](const ex& e) { return !is_rational_in(e, task.x); });
    ex rate = 0;
    for (const ex& part : factors_of(parts.chosen)) {
        const bool is_power = is_exactly_a<power>(part) && !part.op(1).has(task.x);
        const ex base = is_power ? part.op(0) : part;
        rate += (is_power ? part.op(1) : 1) * base.diff(ex_to<symbol>(task.x)) / base;
    }
    if (is_algebraic_in(parts.chosen, task.x) || !is_rational_in(rate, task.x))
        return std::nullopt;
    const converted field({rate, parts.rest}, task.x);
    const auto found = particular_solution(solve_rde(field[0], {field[1]}, field.field()));
    if (!found)
        return std::nullopt;
    return integration{status::solved, compact(found->y) * parts.chosen, 0,
                       "a Risch equation for a hyperexponential term"};
}

/// For f = a*T^k, where T has an algebraic derivative and a holds another transcendental function.
std::optional<integration> integrate_by_parts(const problem& task) {
    constexpr int deepest = 4;
    for (const ex& part : factors_of(task.f)) {
        const bool is_power = is_exactly_a<power>(part) && part.op(1).info(info_flags::posint);
        const ex slope = (is_power ? part.op(0) : part).diff(ex_to<symbol>(task.x));
        const ex rest = task.f / part;
        if (task.depth > deepest || is_algebraic_in(part, task.x) ||
            !is_algebraic_in(slope, task.x) || is_algebraic_in(rest, task.x))
            continue;
        const integration first = find_integral(task.lead_to(rest, task.x));
        if (!first.is_solved())
            continue;
        const ex left = first.value * part.diff(ex_to<symbol>(task.x));
        if (const integration second = find_integral(task.lead_to(left, task.x));
            second.is_solved())
            return integration{status::solved, first.value * part - second.value, 0,
                               "integration by parts"};
    }
    return std::nullopt;
}

std::vector<chart> direct_charts(const problem& task) {
    std::vector<chart> charts = angle_charts(task.f, task);
    if (charts.empty())
        charts.push_back(plain_chart(task.f, task));
    return charts;
}

/// A single root that stands in sums or functions is best replaced at once.
std::optional<integration> substitute_lone_root(const problem& task) {
    const ex rest = split_factors(task.f, [](const ex& e) { return as_root(e).has_value(); }).rest;
    if (radicands_of(task.f, task.x).size() != 1 || !has_root(rest, task.x))
        return std::nullopt;
    return substitute_linear_root(task);
}

std::optional<integration> in_direct_charts(const problem& task) {
    const std::vector<chart> charts = direct_charts(task);
    if (auto found = integrate_in_charts(task, charts))
        return found;
    return is_algebraic_in(task.f, task.x) ? std::nullopt : integrate_perfect_power(task, charts);
}

std::optional<integration> in_nested_charts(const problem& task) {
    return integrate_in_charts(task, nested_charts(task));
}

} // namespace
} // namespace radicals

std::optional<integration> integrate_radicals(const problem& task) {
    using namespace radicals;
    if (!has_root(task.f, task.x) && !has_inverse_function(task.f, task.x))
        return std::nullopt;
    for (const auto method :
         {in_unmasked_form, substitute_straight_inverse, substitute_lone_root, in_direct_charts,
          integrate_hyperexponential, in_nested_charts, substitute_linear_root, substitute_euler,
          substitute_inverse, integrate_by_parts})
        if (auto found = unless_given_up([&] { return method(task); }))
            return found;
    return std::nullopt;
}

} // namespace risch
