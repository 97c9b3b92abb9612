#include "front/radicals/radicals.h"

#include "front/dispatch.h"
#include "front/methods.h"
#include "front/radicals/methods.h"
#include "front/radicals/roots.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;

namespace radicals {

namespace {

std::optional<integration> in_unmasked_form(const problem& task) {
    if (!has_inverse_function(task.f, task.x))
        return std::nullopt;
    const ex g = unmask_radicals(task.f, task.x);
    if (g.is_equal(task.f))
        return std::nullopt;
    const integration found = find_integral(task.lead_to(g, task.x));
    return found.status == status::undecided ? std::nullopt : std::optional(found);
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

/// A single root that stands in sums or functions is best replaced at once.
bool has_lone_root(const problem& task) {
    const ex rest = split_factors(task.f, [](const ex& e) { return as_root(e).has_value(); }).rest;
    return has_root(rest, task.x) && radicands_of(task.f, task.x).size() == 1;
}

std::optional<integration> substitute_lone_root(const problem& task) {
    return has_lone_root(task) ? substitute_linear_root(task) : std::nullopt;
}

std::optional<integration> in_charts(const problem& task, const std::vector<chart>& charts) {
    if (auto found = integrate_in_charts(task, charts))
        return found;
    if (is_algebraic_in(task.f, task.x))
        return std::nullopt;
    if (auto found = integrate_perfect_power(task, charts))
        return found;
    return integrate_hyperexponential(task, charts);
}

std::optional<integration> in_plain_chart(const problem& task) {
    return in_charts(task, {plain_chart(task.f, task)});
}

std::optional<integration> in_nested_charts(const problem& task) {
    return integrate_in_charts(task, nested_charts(task));
}

} // namespace
} // namespace radicals

std::optional<integration> integrate_roots_of_waves(const problem& task) {
    const std::vector<radicals::chart> charts = radicals::angle_charts(task.f, task);
    if (charts.empty())
        return std::nullopt;
    if (radicals::has_lone_root(task))
        if (attempt found = substitute_trigonometric(task); found && found->is_solved())
            return found;
    return radicals::in_charts(task, charts);
}

std::optional<integration> integrate_radicals(const problem& task) {
    using namespace radicals;
    if (!has_root(task.f, task.x) && !has_inverse_function(task.f, task.x))
        return std::nullopt;
    for (const auto method :
         {in_unmasked_form, substitute_straight_inverse, integrate_across_jump,
          integrate_as_absolute_value, substitute_lone_root, in_plain_chart, in_nested_charts,
          substitute_linear_root, substitute_inverse, integrate_by_parts, substitute_euler})
        if (auto found = unless_given_up([&] { return method(task); }))
            return found;
    return std::nullopt;
}

} // namespace risch
