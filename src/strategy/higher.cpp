#include "strategy/higher.h"

#include "catalog/functions/hypergeometric.h"
#include "domain/check.h"
#include "elliptic/elliptic.h"
#include "hypergeometric/methods.h"
#include "present/simplify.h"
#include "risch/bare_proofs.h"
#include "support/expression.h"
#include "support/runner.h"
#include "transform/shapes.h"
#include "transform/substitutions.h"

namespace risch {

namespace {

/// Changes of variable can undo one another.
constexpr int most_higher_depth = 8;
/// On a cyclic cover of a higher degree, the decision procedure may use up all the time.
constexpr int highest_cover = 12;
/// In milliseconds: an answer is at hand, and only its class is at stake.
constexpr std::uint64_t effort_on_high_curve = 2000;

using higher_row = method<integration, problem>;

integration in_higher_class(const problem& task);

/// The search that the methods of this round get for the problems that they lead to.
integration in_any_class(const problem& task) {
    problem simpler = task;
    simpler.search = problem_of(0, task.x, task.allowed).search;
    if (task.allowed == answer_class::elementary)
        return simpler.solve();
    const bool starts_high = has_stated_equation(task.f, task.x);
    integration found = starts_high ? in_higher_class(task) : simpler.solve();
    if (found.is_solved() || starts_high)
        return found.is_solved() ? found : simpler.solve();
    return if_solved(in_higher_class(task)).value_or(found);
}

/// The first round has been through the same change of variable, and need not run again.
template <attempt (*Substitute)(const problem&)> attempt after(const problem& task) {
    problem same = task;
    same.search = in_higher_class;
    return Substitute(same);
}

attempt by_equations(const problem& task) {
    return integrate_by_equations(task);
}

bool has_high_curve(const ex& f, const ex& x) {
    numeric degree = 1;
    if (has_part_with(x, f, is_radical))
        for (const ex& root : parts_with(x, f, is_radical))
            degree = lcm(degree, ex_to<numeric>(root.op(1)).denom());
    return degree > highest_cover;
}

attempt by_terms(const problem& task) {
    if (!is_exactly_a<GiNaC::add>(task.f))
        return std::nullopt;
    // The first round has not looked for terms that are exact only together.
    if (has_high_curve(task.f, task.x))
        if (attempt whole = unless_given_up([&] { return integrate_euler(task); });
            whole && !any_subexpression(whole->value, is_hypergeometric))
            return whole;
    ex total = 0;
    for (const ex& term : terms_of(task.f)) {
        const auto value = task.with(term).solution();
        if (!value)
            return std::nullopt;
        total += *value;
    }
    return integration{total};
}

/// For an exponential of an inverse function, such as exp(acos(x))/x.
attempt substitute_exponent(const problem& task) {
    for (const ex& growth : parts_with(task.x, task.f, is_exponential))
        for (const ex& kernel : parts_with(task.x, growth, is_inverse_trigonometric))
            if (const auto step = invert(task.f, kernel, task.x))
                return task.solve_by(*step);
    return std::nullopt;
}

/// In the order of the classes of their answers.
constexpr higher_row higher_methods[]{
    {"linear differential equations", by_equations, 2000},
    {"integration of each term", by_terms},
    {"elliptic integrals", integrate_elliptic, 3000},
    {"Euler's integrals", integrate_euler, 2000},
    {"integration by parts of powers", integrate_powers_by_parts, 1000},
    {"a hypergeometric series", integrate_series, 1000},
    {"a linear substitution", after<substitute_linear>, 2000},
    {"a power substitution", after<substitute_power>, 2000},
    {"the substitution of a subexpression", after<substitute_subexpression>, 1000},
    {"an exponent as the variable", after<substitute_exponent>, 1000},
};

attempt first_solution(problem task, bool is_checked) {
    const ex whole = task.f;
    const split_factor parts = split_constant_factor(whole, task.x);
    if (task.depth > most_higher_depth || !contains(whole, task.x))
        return std::nullopt;
    task.f = parts.variable_part;
    task.search = in_any_class;
    runner methods;
    for (const higher_row& candidate : higher_methods) {
        const attempt found = methods.attempt(candidate, task);
        if (!found || !found->is_solved())
            continue;
        const ex value = scaled(parts.constant, found->value);
        if (is_tracing())
            trace(candidate.name + (" gives " + to_text(value)));
        if (!is_checked || check_antiderivative(whole, value, task.x) != check_result::differs)
            return integration{value, 0, found->reason.empty() ? candidate.name : found->reason};
    }
    return std::nullopt;
}

integration in_higher_class(const problem& task) {
    return first_solution(task, false).value_or(integration{0, task.f});
}

/// Whether f is one product of roots and of functions without any, of x or of exponentials.
/// What Hermite's reduction leaves of it has no integral in a simpler class.
bool is_product_of_roots(const ex& f, const ex& x) {
    return !has_special_function(f, x) && !has_part_with(x, f, is_inverse_function) &&
           all_of(factors_of(f), [&](const ex& part) {
               return !has_part_with(x, is_radical(part) ? part.op(0) : part, is_radical);
           });
}

/// Most products of powers that have no elementary integral have an elliptic or an Euler integral.
bool is_likely_higher(const ex& f, const ex& x) {
    return any_subexpression(f, [&](const ex& e) { return is_irrational_power(e, x); }) &&
           !has_part_with(x, f, [](const ex& e) {
               return is_exactly_a<GiNaC::function>(e) && !is_exp_or_trigonometric(e);
           });
}

/// On a high curve the second round comes first, and the first then has only a share of the time.
attempt on_high_curve(const ex& f, const ex& x, validity wanted) {
    attempt early = find_higher_integral(f, x);
    if (!early || (is_product_of_roots(f, x) && any_subexpression(early->value, is_hypergeometric)))
        return early;
    const attempt simpler = within_effort(effort_on_high_curve, [&] {
        return if_solved(find_integral(f, x, answer_class::special, wanted));
    });
    return simpler ? simpler : early;
}

} // namespace

attempt find_higher_integral(const ex& f, const ex& x) {
    return first_solution(problem_of(f, x, answer_class::special), true);
}

integration find_integral_in_any_class(const ex& f, const ex& x, validity wanted) {
    // A tower knows no relation among Bessel's functions and their kin, and would search long.
    const bool has_equation = has_stated_equation(f, x);
    const bool starts_high = has_equation || has_high_curve(f, x);
    if (starts_high)
        if (attempt early = has_equation ? find_higher_integral(f, x) : on_high_curve(f, x, wanted))
            return *early;
    std::optional<bare_proofs> scope;
    if (!starts_high && is_likely_higher(f, x))
        scope.emplace();
    integration found = find_integral(f, x, answer_class::special, wanted);
    const bool is_bare = scope && scope->has_any();
    scope.reset();
    if (found.is_solved() || has_equation)
        return found;
    try {
        if (attempt whole = starts_high ? attempt() : find_higher_integral(f, x))
            return *whole;
        if (is_bare)
            found = find_integral(f, x, answer_class::special, wanted);
        if (found.is_solved())
            return found;
        if (attempt rest =
                found.value.is_zero() ? attempt() : find_higher_integral(found.remainder, x))
            return {found.value + rest->value, 0, rest->reason};
    } catch (const interrupted& stop) {
        found.reason = found.is_decided() ? found.reason : stop.reason;
    }
    return found;
}

} // namespace risch
