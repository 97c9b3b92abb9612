#include "radicals/radicals.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "radicals/methods.h"
#include "radicals/roots.h"
#include "support/expression.h"
#include "transform/by_parts.h"
#include "transform/shapes.h"
#include "transform/substitutions.h"

namespace risch {

using namespace GiNaC;

namespace radicals {

namespace {

/// For a polynomial in a function with an algebraic derivative, if the leading coefficient holds
/// another transcendental function.
attempt by_parts(const problem& task) {
    const ex& x = task.x;
    if (task.is_after_parts)
        return std::nullopt;
    const symbol t;
    for (const ex& call : parts_with(x, task.f, [](const ex& e) { return is_call(e); })) {
        const ex written = replace(task.f, {{call, t}});
        if (is_root(call) || !is_algebraic_in(derivative(call, x), x) || !written.is_polynomial(t))
            continue;
        const auto [powers, rest] = split_factors(written, [&](const ex& e) { return e.has(t); });
        if (is_algebraic_in(rest * sized_expand(powers).lcoeff(t), x))
            continue;
        if (const auto value = integrate_by_parts(task, call, task.allowed))
            return solved_by(value);
    }
    return std::nullopt;
}

/// A single root that stands in sums or functions is best replaced at once.
bool has_lone_root(const problem& task) {
    const ex rest = split_factors(task.f, is_root).rest;
    return has_part_with(task.x, rest, is_root) && radicands_of(task.f, task.x).size() == 1;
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

/// Those that may lead to a harder problem have a bound on their effort.
constexpr method<integration, problem> methods[]{
    {"radicals that hide in inverse functions", unmask_radicals},
    {"an inverse function as a linear one", substitute_straight_inverse, 1000},
    {"a root of a power as a power with a jump", integrate_across_jump, 2000},
    {"a root of a square as an absolute value", integrate_as_absolute_value, 1000},
    {"a lone root as the variable", substitute_lone_root},
    {"reduction on the curves of roots", in_plain_chart},
    {"reduction on the curves of nested roots", in_nested_charts},
    {"a root as the variable", substitute_linear_root, 3000},
    {"an inverse function as the variable", substitute_inverse, 3000},
    {"integration by parts", by_parts, 500},
    {"Euler's substitution", substitute_euler, 3000},
};

} // namespace
} // namespace radicals

attempt integrate_roots_of_sinusoids(const problem& task) {
    using namespace radicals;
    const std::vector<chart> charts = angle_charts(task.f, task);
    if (charts.empty())
        return std::nullopt;
    if (has_lone_root(task))
        if (attempt found = substitute_trigonometric(task); found && found->is_solved())
            return found;
    return in_charts(task, charts);
}

attempt integrate_radicals(const problem& task) {
    using namespace radicals;
    const auto has_curve = [](const ex& e) { return is_root(e) || is_inverse_trigonometric(e); };
    if (!has_part_with(task.x, task.f, has_curve))
        return std::nullopt;
    return first_result(methods, task);
}

} // namespace risch
