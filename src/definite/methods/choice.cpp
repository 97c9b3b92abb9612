#include "catalog/catalog.h"
#include "catalog/functions/hypergeometric.h"
#include "catalog/root_objects.h"
#include "definite/methods/changes.h"
#include "definite/methods/contours.h"
#include "definite/methods/mellin.h"
#include "definite/methods/methods.h"
#include "definite/parameter/methods.h"
#include "definite/pieces/pieces.h"
#include "definite/solvers.h"
#include "definite/whole/whole.h"
#include "domain/domain.h"
#include "elliptic/elliptic.h"
#include "hypergeometric/methods.h"
#include "hyperlog/fibration.h"
#include "strategy/higher.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort: a value is at hand, and only its form is at stake.
constexpr std::uint64_t effort_for_a_plainer_value = 2000;
constexpr std::uint64_t effort_for_a_fair_value = 50;

/// The same after a series from the Mellin method, which few antiderivatives improve on.
constexpr std::uint64_t effort_for_a_named_series = 100;

std::uint64_t effort_after(const evaluation& best) {
    return best.method == meijer_method ? effort_for_a_named_series : effort_for_a_plainer_value;
}

bool holds_outer_variable(const ex& e, const domain& known) {
    return any_subexpression(e, [&](const ex& part) { return known.is_ranged(part); });
}

/// Counts the calls of functions that are less plain than gamma and zeta. A G counts for many; and
/// worst is a value for the next integration whose terms lie on their cuts.
long special_call_count(const ex& e, const task& t) {
    long count = 0;
    for (const ex& part : subexpressions(e, [](const ex& u) { return u.nops() > 0; })) {
        if (is_root_sum(part) || is_formal_object(part) ||
            (is_special_function(part) && !is_call_of(part, tgamma_record, zeta_record)))
            count += is_call_of(part, G_record) ? 10 : 1;
    }
    const bool is_unfit = count > 0 && holds_outer_variable(e, t.known) && !t.known.is_real(e);
    return is_unfit ? 1000 * count : count;
}

/// Whether a final value hides that it is real, or is a sum of hypergeometric series.
bool is_clumsy(const ex& value, const task& t) {
    const auto is_series = [](const ex& e) { return function_name(e) == "hyp_pfq"; };
    if (has_imaginary_unit(t.f) || holds_outer_variable(value, t.known))
        return false;
    return subexpressions(value, is_series).size() > 1 ||
           ((has_imaginary_unit(value) || any_subexpression(value, is_root_sum)) &&
            t.inside().is_real(t.f));
}

/// Whether classical polylogarithms will not do for the integral.
bool needs_words(const task& t) {
    return hyperlog::weight_in(t.f, t.x()).value_or(0) >= 3 ||
           hyperlog::has_variable_letters(t.f, t.x());
}

/// Within the range, roots and logarithms of products may come apart.
std::optional<evaluation> with_known_signs(const task& t) {
    task plain{resolve_signs(t.f, t.inside()), t.range, t.known};
    if (plain.f.is_equal(t.f))
        return std::nullopt;
    return by_antiderivative(plain,
                             partition(plain.range, plain.known, criticals_of(plain.f, t.x())));
}

/// Given the range, the amplitude is chosen to be real in it, so that branch points at its ends
/// give complete integrals.
std::optional<evaluation> by_elliptic_integrals(task& t, const partition& parts) {
    problem within = problem_of(t.f, t.x(), answer_class::special);
    within.where = t.inside();
    const attempt found = integrate_elliptic(within);
    return found ? std::optional(from_antiderivative(t, parts, found->value)) : std::nullopt;
}

/// A task without switches, as the methods see it.
struct smooth_task {
    task& t;
    const partition& parts;
    bool starts_with_words;
    bool has_value = false;
    bool has_fair_value = false;  ///< one that is not clumsy
    bool has_named_value = false; ///< one without a hypergeometric function
};

using found_value = std::optional<evaluation>;

/// A method that goes through other integrals, and is too costly to better a value.
template <found_value (*Method)(const task&)> found_value unless_solved(const smooth_task& s) {
    return s.has_value ? std::nullopt : Method(s.t);
}

/// One that may better a clumsy value.
template <found_value (*Method)(const task&)> found_value unless_fair(const smooth_task& s) {
    if (!s.has_value)
        return Method(s.t);
    return s.has_fair_value ? std::nullopt
                            : within_effort(effort_for_a_fair_value, [&] { return Method(s.t); });
}

found_value by_meijer_functions_first(const smooth_task& s) {
    return suits_meijer_functions(s.t) ? by_meijer_functions(s.t) : std::nullopt;
}

/// Throws the failure again if it is a question for a sign.
void ask_for_sign(const std::exception_ptr& failure) {
    try {
        std::rethrow_exception(failure);
    } catch (const needs_sign&) {
        throw;
    } catch (const std::exception&) {
        return;
    }
}

/// The search for a change of variable skips the slow methods at first.
enum class pace { quick, slow };

/// As a row of support/runner.h.
struct smooth_method {
    const char* name;
    found_value (*run)(const smooth_task&);
    std::uint64_t effort = 0;
    pace speed = pace::quick;
};

const smooth_method smooth_methods[] = {
    {"hyperlogarithms of high weight",
     [](const smooth_task& s) {
         return s.starts_with_words ? by_hyperlogarithms(s.t, s.parts) : std::nullopt;
     }},
    {"odd terms", [](const smooth_task& s) { return by_symmetry(s.t, s.parts, false); }},
    {"Euler's integrals", [](const smooth_task& s) { return by_euler_integrals(s.t); }},
    {"G functions before an antiderivative", by_meijer_functions_first, 3000},
    {"residues", [](const smooth_task& s) { return by_residues(s.t); }},
    {"the unit circle", [](const smooth_task& s) { return by_circle(s.t, turn::early); }, 2000},
    {"a chord of the unit circle", [](const smooth_task& s) { return by_chord(s.t, turn::early); },
     2000},
    {"a sum over the periods", [](const smooth_task& s) { return by_periodic_sum(s.t); }, 5000},
    {"sums of residues", [](const smooth_task& s) { return by_strips(s.t, turn::early); }, 2000},
    {"Lerch's sums", [](const smooth_task& s) { return by_lerch_sums(s.t, turn::early); }, 2000},
    {"Cauchy's beta integral", [](const smooth_task& s) { return by_cauchy_beta(s.t); }, 1000},
    {"a reflection formula", unless_solved<by_reflection_formula>, 500},
    {"a derivative in a parameter of angles",
     [](const smooth_task& s) {
         return is_best_differentiated(s.t) ? by_differentiation(s.t) : std::nullopt;
     },
     700, pace::slow},
    {"an antiderivative",
     [](const smooth_task& s) { return found_value(by_antiderivative(s.t, s.parts)); }, 0,
     pace::slow},
    {"symmetry", [](const smooth_task& s) { return by_symmetry(s.t, s.parts, true); }, 0,
     pace::slow},
    {"an antiderivative within the range",
     [](const smooth_task& s) { return s.has_value ? std::nullopt : with_known_signs(s.t); }, 0,
     pace::slow},
    {"hyperlogarithms",
     [](const smooth_task& s) {
         return s.starts_with_words ? std::nullopt : by_hyperlogarithms(s.t, s.parts);
     }},
    {"a Mellin transform", [](const smooth_task& s) { return by_mellin_transform(s.t, s.parts); }},
    {"G functions",
     [](const smooth_task& s) {
         return s.has_value || suits_meijer_functions(s.t) ? std::nullopt
                                                           : by_meijer_functions(s.t);
     },
     3000},
    {"sums of residues", [](const smooth_task& s) { return by_strips(s.t, turn::late); }, 2000},
    {"Lerch's sums", [](const smooth_task& s) { return by_lerch_sums(s.t, turn::late); }, 2000},
    {"a recurrence", unless_solved<by_recurrence>, 700},
    {"elliptic integrals",
     [](const smooth_task& s) {
         return s.has_value ? std::nullopt : by_elliptic_integrals(s.t, s.parts);
     },
     5000, pace::slow},
    {"the unit circle", [](const smooth_task& s) { return by_circle(s.t, turn::late); }, 2000},
    {"a chord of the unit circle", [](const smooth_task& s) { return by_chord(s.t, turn::late); },
     2000},
    {"a derivative in a parameter",
     [](const smooth_task& s) {
         return is_best_differentiated(s.t) ? std::nullopt : unless_fair<by_differentiation>(s);
     },
     700, pace::slow},
    {"a damping factor", unless_solved<by_damping>, 500, pace::slow},
    {"a change of variable",
     [](const smooth_task& s) {
         return s.has_named_value ? std::nullopt : by_changes_of_variable(s.t);
     },
     1200},
    {"an antiderivative in higher functions",
     [](const smooth_task& s) {
         const bool is_done = s.has_value || has_stated_equation(s.t.f, s.t.x());
         const attempt found = is_done ? attempt() : find_higher_integral(s.t.f, s.t.x());
         return found ? found_value(from_antiderivative(s.t, s.parts, found->value)) : std::nullopt;
     },
     0, pace::slow},
    {"integration by parts", unless_fair<by_parts>, 500, pace::slow},
    {"a differential equation", unless_fair<by_differential_equation>, 500, pace::slow},
};

} // namespace

void give_up(const runner& methods) {
    methods.pass_on_refusal();
    for (const std::exception_ptr& failure : methods.failures())
        ask_for_sign(failure);
    throw gave_up(methods.first_reason());
}

namespace {

/// The plainest value: the table is run until one holds no special function.
evaluation by_smooth_methods(task& t, const partition& parts) {
    smooth_task given{t, parts, needs_words(t)};
    runner methods;
    found_value best;
    for (const auto& row : smooth_methods) {
        if (row.speed == pace::slow && wants_quick_methods())
            continue;
        const std::size_t failures = methods.failures().size();
        const found_value found =
            methods.attempt(row.name, best ? effort_after(*best) : row.effort, [&] {
                found_value result = row.run(given);
                if (result && special_call_count(result->value, t) > 0)
                    result->value = simplified_value(result->value, t);
                return result;
            });
        // What the transform of a higher function depends on, no other method can do without.
        if (row.run == by_meijer_functions_first && methods.failures().size() > failures &&
            !t.range.is_bounded() && holds_higher_function(t))
            ask_for_sign(methods.failures().back());
        if (!found && !best)
            pass_on_whole_question(methods, t);
        if (!found)
            continue;
        const long count = special_call_count(found->value, t);
        // Words are the form that the next integration wants, and no other method betters zeta
        // values.
        const bool is_final =
            &row == smooth_methods &&
            (holds_outer_variable(found->value, t.known) || !found->value.has(G(wild(0), wild(1))));
        // An antiderivative may have a name where a series has none.
        const bool is_named = found->method == meijer_method &&
                              (!any_subexpression(found->value, is_hypergeometric) ||
                               (!t.range.is_bounded() && holds_higher_function(t)));
        if (count == 0 || is_final || is_named || is_settled_by_contour(*found))
            return *found;
        if (!best || count < special_call_count(best->value, t))
            best = found;
        given.has_value = true;
        given.has_named_value = !any_subexpression(best->value, is_hypergeometric);
        given.has_fair_value = !is_clumsy(best->value, t);
    }
    if (!best)
        give_up(methods);
    return *best;
}

} // namespace

evaluation by_any_method(task t) {
    const auto order = t.known.compare(t.range.high, t.range.low);
    if (order == 0 || t.f.is_zero())
        return {0, polynomial_method};
    if (order == -1) {
        std::swap(t.range.low, t.range.high);
        t.f = -t.f;
    }
    const auto form = split_constant_factor(without_conjugates(t.f, t), t.x());
    t.f = form.variable_part;
    evaluation total;
    if (const auto value = integrate_polynomial(integral(t.x(), t.range.low, t.range.high, t.f));
        value && t.range.is_bounded()) {
        total = {*value, polynomial_method};
    } else if (const auto piecewise = by_piecewise_methods(t)) {
        total = *piecewise;
    } else if (const auto whole = by_whole_numbers(t)) {
        total = *whole;
    } else if (const auto changed = by_changes_for_high_powers(t)) {
        total = *changed;
    } else if (const auto folded = by_periods(t)) {
        total = *folded;
    } else if (const auto unbroken = by_circle_across_corners(t)) {
        total = *unbroken;
    } else {
        grant_generic_case(t, total);
        const partition parts(t.range, t.known, criticals_of(t.f, t.x()));
        rule_out_blow_up(t, parts);
        const auto pieces = by_pieces(t, parts);
        total.add(pieces ? *pieces : by_smooth_methods(t, parts));
        if (t.known.has_named_zero(total.value) &&
            !t.known.has_named_zero(lst{t.range.low, t.range.high}))
            throw gave_up("the value depends on a point that has no closed form");
    }
    total.value *= form.constant;
    return total;
}

} // namespace risch::definite
