#include "radicals/radicals.h"

#include "radicals/methods.h"
#include "radicals/roots.h"
#include "strategy/dispatch.h"
#include "strategy/methods.h"

#include <array>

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

std::optional<integration> in_angle_charts(const problem& task) {
    const std::vector<chart> charts = angle_charts(task.f, task);
    if (charts.empty())
        return std::nullopt;
    if (has_lone_root(task))
        if (attempt found = substitute_trigonometric(task); found && found->is_solved())
            return found;
    return in_charts(task, charts);
}

struct method {
    attempt (*run)(const problem&);
    /// In milliseconds, for a method that may lead to a harder problem; 0 for no bound.
    std::uint64_t effort;
};

constexpr std::array methods{
    method{in_unmasked_form, 0},         method{substitute_straight_inverse, 1000},
    method{integrate_across_jump, 2000}, method{integrate_as_absolute_value, 1000},
    method{substitute_lone_root, 0},     method{in_plain_chart, 0},
    method{in_nested_charts, 0},         method{substitute_linear_root, 3000},
    method{substitute_inverse, 3000},    method{integrate_by_parts, 500},
    method{substitute_euler, 3000},
};

attempt run(const method& candidate, const problem& task) {
    std::optional<effort_limit> limit;
    if (candidate.effort > 0)
        limit.emplace(candidate.effort * effort_millisecond);
    return candidate.run(task);
}

} // namespace
} // namespace radicals

std::optional<integration> integrate_roots_of_waves(const problem& task) {
    return radicals::in_angle_charts(task);
}

std::optional<integration> integrate_radicals(const problem& task) {
    using namespace radicals;
    if (!has_root(task.f, task.x) && !has_inverse_function(task.f, task.x))
        return std::nullopt;
    for (const method& candidate : methods)
        if (auto found = unless_given_up([&] { return run(candidate, task); }))
            return found;
    return std::nullopt;
}

} // namespace risch
