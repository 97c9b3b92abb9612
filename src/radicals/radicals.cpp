#include "radicals/radicals.h"

#include "radicals/methods.h"
#include "radicals/roots.h"
#include "transform/shapes.h"
#include "transform/substitutions.h"

#include <array>

namespace risch {

using namespace GiNaC;

namespace radicals {

namespace {

attempt in_unmasked_form(const problem& task) {
    if (!has_inverse_function(task.f, task.x))
        return std::nullopt;
    const ex g = unmask_radicals(task.f, task.x);
    if (g.is_equal(task.f))
        return std::nullopt;
    return if_decided(task.solve_by({change_of_variable::identity(task.x), g}));
}

/// A single root that stands in sums or functions is best replaced at once.
bool has_lone_root(const problem& task) {
    const ex rest = split_factors(task.f, [](const ex& e) { return as_root(e).has_value(); }).rest;
    return has_root(rest, task.x) && radicands_of(task.f, task.x).size() == 1;
}

attempt substitute_lone_root(const problem& task) {
    return has_lone_root(task) ? substitute_linear_root(task) : std::nullopt;
}

attempt in_charts(const problem& task, const std::vector<chart>& charts) {
    if (auto found = integrate_in_charts(task, charts))
        return found;
    if (is_algebraic_in(task.f, task.x))
        return std::nullopt;
    if (auto found = integrate_perfect_power(task, charts))
        return found;
    return integrate_hyperexponential(task, charts);
}

attempt in_plain_chart(const problem& task) {
    return in_charts(task, {plain_chart(task.f, task)});
}

attempt in_nested_charts(const problem& task) {
    return integrate_in_charts(task, nested_charts(task));
}

attempt in_angle_charts(const problem& task) {
    const std::vector<chart> charts = angle_charts(task.f, task);
    if (charts.empty())
        return std::nullopt;
    if (has_lone_root(task))
        if (attempt found = substitute_trigonometric(task); found && found->is_solved())
            return found;
    return in_charts(task, charts);
}

/// Those that may lead to a harder problem have a bound on their effort.
constexpr method<integration, problem> methods[]{
    {"radicals that hide in inverse functions", in_unmasked_form},
    {"an inverse function as a linear one", substitute_straight_inverse, 1000},
    {"a root of a power as a power with a jump", integrate_across_jump, 2000},
    {"a root of a square as an absolute value", integrate_as_absolute_value, 1000},
    {"a lone root as the variable", substitute_lone_root},
    {"reduction on the curves of roots", in_plain_chart},
    {"reduction on the curves of nested roots", in_nested_charts},
    {"a root as the variable", substitute_linear_root, 3000},
    {"an inverse function as the variable", substitute_inverse, 3000},
    {"integration by parts", integrate_by_parts, 500},
    {"Euler's substitution", substitute_euler, 3000},
};

} // namespace
} // namespace radicals

attempt integrate_roots_of_sinusoids(const problem& task) {
    return radicals::in_angle_charts(task);
}

attempt integrate_radicals(const problem& task) {
    using namespace radicals;
    if (!has_root(task.f, task.x) && !has_inverse_function(task.f, task.x))
        return std::nullopt;
    return first_result(methods, task);
}

} // namespace risch
