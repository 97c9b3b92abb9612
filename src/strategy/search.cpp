#include "strategy/search.h"

#include "catalog/catalog.h"
#include "domain/check.h"
#include "radicals/radicals.h"
#include "risch/bare_proofs.h"
#include "risch/decision.h"
#include "special/special.h"
#include "strategy/direct_methods.h"
#include "strategy/ingredients.h"
#include "strategy/methods.h"
#include "support/expression.h"
#include "support/runner.h"
#include "transform/parameter_roots.h"
#include "transform/shapes.h"
#include "transform/substitutions.h"

#include <ginac-risch/functions.h>

#include <utility>

namespace risch {

namespace {

/// Changes of variable can undo one another.
constexpr int most_depth = 24;

using row = method<integration, problem>;

struct elementary_row {
    row candidate;
    unsigned needs = 0; ///< the ingredients without which it has nothing to do
};

attempt by_risch(const problem& task) {
    return decide(task.f, task.x, task.where);
}

attempt by_risch_for_each_sign(const problem& task) {
    return decide_by_signs(task.f, task.x, task.where);
}

constexpr row hyperlogarithm_method{"hyperlogarithms", integrate_hyperlogarithms};
constexpr row sum_method{"integration of each term", integrate_sum};

/// First the shapes whose answers would swell in a tower, then the changes of variable that lower
/// it, then the decision procedure, and last what may still solve where that left a doubt.
constexpr elementary_row elementary_methods[]{
    {{"the power rule", integrate_linear_power}},
    {{"powers of a sine and a cosine", integrate_sinusoid_monomial}, ingredient::sinusoid},
    {{"repeated integration by parts", integrate_by_repeated_parts}, ingredient::kernel},
    {{"a sum over the roots of the denominator", integrate_generic_fraction}},
    {{"partial fractions", integrate_linear_factors}},
    {{"a root among rational functions", integrate_sorted_roots, 2000}, ingredient::rare},
    {{"cases by sign", integrate_by_sign, 2000}, ingredient::rare},
    {{"long numbers as parameters", substitute_long_numbers, 2000}, ingredient::fraction},
    {{"a root of a parameter as a parameter", substitute_parameter_root}, ingredient::root},
    {{"a linear substitution", substitute_linear}},
    {{"a power substitution", substitute_power, 3000}},
    {{"the methods for radicals of an angle", integrate_roots_of_sinusoids},
     ingredient::sinusoid | ingredient::root},
    {{"a trigonometric substitution", substitute_trigonometric, 3000}, ingredient::sinusoid},
    {{"an exponential substitution", substitute_exponential, 3000}, ingredient::exponential},
    {{"the substitution of a subexpression", substitute_subexpression, 1000}, ingredient::kernel},
    {{"integration by parts on gamma_upper", integrate_gamma_multiple}, ingredient::rare},
    {{"the substitution of Lambert's function", substitute_lambert_w, 1000}, ingredient::rare},
    {{"the methods for radicals", integrate_radicals}, ingredient::curve},
    {{"the Risch algorithm", by_risch}},
    {{"the Risch algorithm for each sign", by_risch_for_each_sign, 1000}},
    {{"integration in the highest derivative", integrate_highest_derivative, 2000}},
    {{"integration of each term", integrate_distributed, 2000}},
    {{"the parallel method", integrate_parallel, 400}},
};
constexpr row family_method{"integration in the members of a family", integrate_stepping_up, 2000};
constexpr row local_method{"the Risch algorithm with the values of locally constant parts",
                           decide_with_local_values, 1000};
constexpr row real_method{"the Risch algorithm where the integrand is real", decide_where_real,
                          1000};
constexpr row special_method{"special functions", integrate_special};

/// Whether it runs all methods on what is in essence the same problem, so that none can do better.
bool is_exhaustive(const row& candidate) {
    return candidate.run == integrate_sum || candidate.run == substitute_linear;
}

using acceptance = std::function<bool(const integration&)>;

/// Keeps the best outcome of the methods for one problem.
class contest {
public:
    contest(const problem& task, const acceptance& accepts) : task_(task), accepts_(accepts) {}

    /// Whether the method has decided the problem, or shown that others will not.
    bool settles(const row& candidate) {
        const size_t failures = methods_.failures().size();
        attempt found = methods_.attempt(candidate, task_);
        if (methods_.failures().size() > failures && !best_.impossibility)
            best_.reason = methods_.last_reason();
        return found && take(std::move(*found), candidate.name) &&
               (best_.is_decided() || is_exhaustive(candidate));
    }

    [[nodiscard]] bool is_solved() const { return best_.is_solved(); }
    [[nodiscard]] bool is_impossible() const { return best_.impossibility.has_value(); }

    [[nodiscard]] integration outcome() {
        const auto reduce = std::exchange(best_.reduction, nullptr);
        if (reduce && !(best_.impossibility && bare_proofs::take_one()))
            take(reduce(), "reduction");
        if (rank(best_) == 0)
            methods_.pass_on_refusal();
        return best_;
    }

private:
    [[nodiscard]] static int rank(const integration& found) {
        return (found.is_solved()     ? 4
                : found.impossibility ? 2
                                      : 0) +
               (found.value.is_zero() ? 0 : 1);
    }

    bool take(integration found, const std::string& name) {
        if (found.impossibility && !found.impossibility->is_about(task_.f, task_.x))
            throw std::logic_error(name + " gave a proof about another integrand");
        if (is_tracing())
            trace(name + " on " + to_text(task_.f) + " gives " + to_text(found.value) +
                  (found.is_solved() ? "" : "; " + found.reason));
        if (accepts_ && !accepts_(found)) {
            if (!best_.impossibility)
                best_.reason = "the answer by " + name + " does not hold on every branch";
            return false;
        }
        if (found.reason.empty())
            found.reason = name;
        if (rank(found) >= rank(best_))
            best_ = std::move(found);
        return true;
    }

    const problem& task_;
    const acceptance& accepts_;
    runner methods_;
    integration best_{0, task_.f, "no method applies"};
};

/// Whether e is made by arithmetic and constant powers from x, or else from exponentials and
/// sinusoids of linear functions of x.
bool is_made_of_powers(const ex& e, const ex& x, bool of_exponentials) {
    if (!contains(e, x))
        return true;
    if (is_exp_or_trigonometric(e))
        return of_exponentials && linear_slope(e.op(0), x);
    if (e.is_equal(x))
        return !of_exponentials;
    return (is_exactly_a<GiNaC::add>(e) || is_exactly_a<GiNaC::mul>(e) ||
            (is_exactly_a<GiNaC::power>(e) && !contains(e.op(1), x))) &&
           all_of(e, [&](const ex& part) { return is_made_of_powers(part, x, of_exponentials); });
}

/// The derivative of each special function has a logarithm, or an exponential beside its exponent.
bool may_need_special_function(const problem& task) {
    return !is_made_of_powers(task.f, task.x, false) && !is_made_of_powers(task.f, task.x, true);
}

integration run_methods(const problem& task, bool may_split, const acceptance& accepts) {
    spend(500);
    if (task.depth > most_depth)
        return {0, task.f, "the substitutions do not end"};
    if (is_tracing())
        trace("integrating " + to_text(task.f));
    contest methods(task, accepts);
    const unsigned present = ingredients_of(task.f);
    if (((present & ingredient::rare) != 0 && methods.settles(hyperlogarithm_method)) ||
        (may_split && methods.settles(sum_method)))
        return methods.outcome();
    const elementary_row* last =
        std::find_if(std::begin(elementary_methods), std::end(elementary_methods),
                     [&](const elementary_row& next) {
                         return (next.needs & ~present) == 0 && methods.settles(next.candidate);
                     });
    const bool is_over = methods.is_solved() ||
                         (methods.is_impossible() && !may_need_special_function(task)) ||
                         (last != std::end(elementary_methods) && is_exhaustive(last->candidate));
    if (!is_over && task.allowed == answer_class::special && !methods.settles(family_method) &&
        !holds_arbitrary_function(task))
        std::ignore = methods.settles(special_method);
    return methods.outcome();
}

/// Accepts what has the derivative scale*f wherever that is real.
acceptance numerical_check(const ex& scale, const problem& task) {
    // A real scale changes nothing, and may have no numerical value.
    const ex factor = has_imaginary_unit(scale) || any_subexpression(scale, is_radical) ? scale : 1;
    return [factor, &task](const integration& found) {
        if (found.value.is_zero() && found.remainder.is_equal(task.f))
            return true;
        const ex left_over = found.is_solved() ? 0 : unevaluated_integral(found.remainder, task.x);
        return check_antiderivative(direct::product(factor, task.f),
                                    direct::product(factor, direct::sum(found.value, left_over)),
                                    task.x) != check_result::differs;
    };
}

/// A matrix, or an element of one of GiNaC's algebras.
bool is_ordered_object(const ex& e) {
    const bool is_composed = is_sum_or_product(e) || is_exactly_a<GiNaC::power>(e) ||
                             is_exactly_a<GiNaC::ncmul>(e) || is_call(e);
    return !is_composed && e.return_type() != GiNaC::return_types::commutative &&
           !is_a<GiNaC::tensor>(e);
}

/// The methods take constants to commute. That is harmless if f is linear in those that do not, or
/// has just one of them.
bool depends_on_order(const ex& f, const ex& x) {
    const auto is_ordered = [](const ex& e) {
        return any_bare_subexpression(e, is_ordered_object);
    };
    return is_ordered(f) && subexpressions(f, is_ordered_object).size() > 1 &&
           any_subexpression(f, [&](const ex& e) {
               return !is_sum_or_product(e) && contains(e, x) && is_ordered(e);
           });
}

/// Takes off the constant factor, which is no step deeper.
integration search(const problem& task, bool may_split, bool is_checked) {
    if (!contains(task.f, task.x))
        return {task.f * task.x, 0, is_checked ? "the integrand is constant" : ""};
    const split_factor parts = split_constant_factor(task.f, task.x);
    const auto solver = [&](problem rest) {
        rest.depth = task.depth;
        return run_methods(rest, may_split,
                           is_checked ? numerical_check(parts.constant, rest) : nullptr);
    };
    return parts.constant.is_equal(1) ? solver(task)
                                      : task.solve_by({change_of_variable::identity(task.x),
                                                       parts.variable_part, parts.constant},
                                                      solver);
}

} // namespace

problem problem_of(const ex& f, const ex& x, answer_class allowed) {
    const auto inner_search = [](const problem& task) { return search(task, true, false); };
    return {f, x, domain().where_real(f), allowed, inner_search};
}

integration find_integral(const ex& f, const ex& x, answer_class allowed, validity wanted) {
    if (depends_on_order(f, x))
        return {0, f, "the integrand is not linear in its objects that do not commute"};
    const problem task = problem_of(f, x, allowed);
    integration found = search(task, true, true);
    if (found.is_decided())
        return found;
    const acceptance check = numerical_check(1, task);
    contest last(task, check);
    const bool is_settled =
        last.settles(local_method) || (wanted == validity::where_real && last.settles(real_method));
    return is_settled ? last.outcome() : found;
}

integration solve_whole(const problem& task) {
    return search(task, false, false);
}

} // namespace risch
