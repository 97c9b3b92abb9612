#include "strategy/higher.h"

#include "domain/check.h"
#include "elliptic/elliptic.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/runner.h"
#include "transform/substitutions.h"

namespace risch {

namespace {

/// Changes of variable can undo one another.
constexpr int most_depth = 8;

using row = method<integration, problem>;

integration in_higher_class(const problem& task);

/// The search that the methods of this round get for the problems that they lead to.
integration in_any_class(const problem& task) {
    problem simpler = task;
    simpler.search = problem_of(0, task.x, task.allowed).search;
    integration found = simpler.solve();
    if (found.is_solved() || task.allowed == answer_class::elementary)
        return found;
    return if_solved(in_higher_class(task)).value_or(found);
}

/// The first round has been through the same change of variable, and need not run again.
template <attempt (*Substitute)(const problem&)> attempt after(const problem& task) {
    problem same = task;
    same.search = in_higher_class;
    return Substitute(same);
}

attempt by_terms(const problem& task) {
    if (!is_a<GiNaC::add>(task.f))
        return std::nullopt;
    ex total = 0;
    for (const ex& term : terms_of(task.f)) {
        const auto value = task.with(term).solution();
        if (!value)
            return std::nullopt;
        total += *value;
    }
    return integration{total};
}

/// In the order of the classes of their answers.
constexpr row higher_methods[]{
    {"integration of each term", by_terms},
    {"elliptic integrals", integrate_elliptic, 3000},
    {"a linear substitution", after<substitute_linear>, 2000},
    {"a power substitution", after<substitute_power>, 2000},
    {"the substitution of a subexpression", after<substitute_subexpression>, 1000},
};

attempt first_solution(problem task, bool is_checked) {
    const ex whole = task.f;
    const split_factor parts = split_constant_factor(whole, task.x);
    if (task.depth > most_depth || !whole.has(task.x))
        return std::nullopt;
    task.f = parts.variable_part;
    task.search = in_any_class;
    runner methods;
    for (const row& candidate : higher_methods) {
        const attempt found = methods.attempt(candidate, task);
        if (!found || !found->is_solved())
            continue;
        const ex value = scaled(parts.constant, found->value);
        if (!is_checked || check_antiderivative(whole, value, task.x) != check_result::differs)
            return integration{value, 0, found->reason.empty() ? candidate.name : found->reason};
        if (is_tracing())
            trace("the check refutes " + to_text(value));
    }
    return std::nullopt;
}

integration in_higher_class(const problem& task) {
    return first_solution(task, false).value_or(integration{0, task.f});
}

} // namespace

attempt find_higher_integral(const ex& f, const ex& x) {
    return first_solution(problem_of(f, x, answer_class::special), true);
}

integration find_integral_in_any_class(const ex& f, const ex& x, validity wanted) {
    integration found = find_integral(f, x, answer_class::special, wanted);
    if (found.is_solved())
        return found;
    try {
        if (attempt whole = find_higher_integral(f, x))
            return *whole;
        if (attempt rest =
                found.value.is_zero() ? attempt() : find_higher_integral(found.remainder, x))
            return {found.value + rest->value, 0, rest->reason};
    } catch (const interrupted&) {
        if (!found.is_decided())
            throw;
    }
    return found;
}

} // namespace risch
