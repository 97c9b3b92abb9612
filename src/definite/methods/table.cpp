#include "definite/methods/table.h"

#include "catalog/catalog.h"
#include "catalog/functions/hypergeometric.h"
#include "definite/methods/changes.h"
#include "definite/methods/contours.h"
#include "definite/methods/mellin.h"
#include "definite/methods/methods.h"
#include "definite/methods/plainness.h"
#include "definite/parameter/auxiliary.h"
#include "definite/parameter/methods.h"
#include "elliptic/elliptic.h"
#include "hypergeometric/methods.h"
#include "kernel/rational_form.h"
#include "maps/prospects.h"
#include "strategy/higher.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

using found_value = std::optional<evaluation>;

/// In milliseconds of effort: for a method that goes through other integrals to better a clumsy
/// value, and for any method after a series of G functions, which few antiderivatives improve on.
constexpr std::uint64_t effort_for_a_fair_value = 50;
constexpr std::uint64_t effort_after_a_series = 100;

/// For the methods that go through other integrals, where these promise little.
constexpr std::uint64_t effort_for_a_long_shot = 30;

bool is_open(const smooth_task& s) {
    return s.so_far == progress::nothing;
}

template <found_value (*Method)(const task&)> found_value always(const smooth_task& s) {
    return Method(s.t);
}

template <found_value (*Method)(const task&, turn), turn When>
found_value in_turn(const smooth_task& s) {
    return Method(s.t, When);
}

/// A method that is too costly to better a value.
template <found_value (*Method)(const task&)> found_value unless_solved(const smooth_task& s) {
    return is_open(s) ? Method(s.t) : std::nullopt;
}

template <found_value (*Method)(const task&)> found_value sparingly(const task& t) {
    if (!maps::is_long_shot(t.f, t.range, t.known))
        return Method(t);
    return derivation_steps::taken() > 0
               ? std::nullopt
               : within_effort(effort_for_a_long_shot, [&] { return Method(t); });
}

/// One that may better a clumsy value.
template <found_value (*Method)(const task&)> found_value unless_fair(const smooth_task& s) {
    if (s.so_far == progress::clumsy_value)
        return within_effort(effort_for_a_fair_value, [&] { return Method(s.t); });
    return unless_solved<Method>(s);
}

/// Within the range, roots and logarithms of products may come apart.
found_value with_known_signs(const task& t) {
    task plain{resolve_signs(t.f, t.inside()), t.range, t.known};
    if (plain.f.is_equal(t.f))
        return std::nullopt;
    return by_antiderivative(plain,
                             partition(plain.range, plain.known, criticals_of(plain.f, t.x())));
}

/// Given the range, the amplitude is chosen to be real in it, so that branch points at its ends
/// give complete integrals.
found_value by_elliptic_integrals(task& t, const partition& parts) {
    problem within = problem_of(t.f, t.x(), answer_class::special);
    within.where = t.inside();
    const attempt found = integrate_elliptic(within);
    return found ? std::optional(from_antiderivative(t, parts, found->value)) : std::nullopt;
}

found_value by_higher_antiderivative(task& t, const partition& parts) {
    const attempt found =
        has_stated_equation(t.f, t.x()) ? attempt() : find_higher_integral(t.f, t.x());
    return found ? std::optional(from_antiderivative(t, parts, found->value)) : std::nullopt;
}

/// Words are the form that the next integration wants, and no other method betters zeta values.
bool are_final_words(const ex& value, const task& t) {
    return holds_outer_variable(value, t.known) || !value.has(G(wild(0), wild(1)));
}

/// Only G functions can do these.
bool is_higher_transform(const task& t) {
    return !t.range.is_bounded() && holds_higher_function(t);
}

bool is_named(const ex& value, const task& /*t*/) {
    return !has_series(value);
}

bool is_final_transform(const ex& value, const task& t) {
    return !has_series(value) || is_higher_transform(t);
}

/// Bessel's functions of three orders may cancel.
bool is_named_and_short(const ex& value, const task& /*t*/) {
    return !has_series(value) && subexpressions(value, is_special_function).size() < 3;
}

/// With a symbolic exponent, the series on the circle has been given what name it has.
bool is_final_on_circle(const ex& value, const task& t) {
    const auto is_open_series = [](const ex& e) {
        return is_hypergeometric(e) && has_symbols(e.op(0));
    };
    return is_named_and_short(value, t) || any_subexpression(value, is_open_series);
}

bool has_whole_factor(const task& t) {
    return t.known.has_integer(t.f);
}

bool is_any(const task& /*t*/) {
    return true;
}

} // namespace

const std::vector<smooth_method>& smooth_methods() {
    static const std::vector<smooth_method> table = {
        {"hyperlogarithms of high weight",
         [](const smooth_task& s) {
             return s.needs_words ? by_hyperlogarithms(s.t, s.parts) : std::nullopt;
         },
         0, pace::quick, are_final_words},
        {"odd terms", [](const smooth_task& s) { return by_symmetry(s.t, s.parts, false); }},
        {"Euler's integrals", always<by_euler_integrals>},
        {"G functions before an antiderivative",
         [](const smooth_task& s) {
             return suits_meijer_functions(s.t) ? by_meijer_functions(s.t) : std::nullopt;
         },
         3000, pace::quick, is_final_transform, effort_after_a_series, is_higher_transform},
        {"residues", always<by_residues>},
        {"the unit circle", in_turn<by_circle, turn::early>, 2000, pace::quick, is_final_on_circle,
         2000, has_whole_factor},
        {"a chord of the unit circle", in_turn<by_chord, turn::early>, 2000, pace::quick,
         is_named_and_short},
        {"a sum over the periods", always<by_periodic_sum>, 5000},
        {"sums of residues", in_turn<by_strips, turn::early>, 2000, pace::quick, is_named},
        {"Lerch's sums", in_turn<by_lerch_sums, turn::early>, 2000, pace::quick, is_named},
        {"Cauchy's beta integral", always<by_cauchy_beta>, 1000},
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
        {"an antiderivative within the range", unless_solved<with_known_signs>, 0, pace::slow},
        {"hyperlogarithms",
         [](const smooth_task& s) {
             return s.needs_words ? std::nullopt : by_hyperlogarithms(s.t, s.parts);
         }},
        {"a Mellin transform",
         [](const smooth_task& s) { return by_mellin_transform(s.t, s.parts); }},
        {"G functions",
         [](const smooth_task& s) {
             return is_open(s) && !suits_meijer_functions(s.t) ? by_meijer_functions(s.t)
                                                               : std::nullopt;
         },
         3000, pace::quick, is_final_transform, effort_after_a_series},
        {"sums of residues", in_turn<by_strips, turn::late>, 2000, pace::quick, is_named, 2000,
         is_any},
        {"Lerch's sums", in_turn<by_lerch_sums, turn::late>, 2000, pace::quick, is_named},
        {"a recurrence", unless_solved<by_recurrence>, 700},
        {"elliptic integrals",
         [](const smooth_task& s) {
             return is_open(s) ? by_elliptic_integrals(s.t, s.parts) : std::nullopt;
         },
         5000, pace::slow, nullptr, 2000, is_any},
        {"the unit circle", in_turn<by_circle, turn::late>, 2000, pace::quick, is_named_and_short},
        {"a chord of the unit circle", in_turn<by_chord, turn::late>, 2000, pace::quick,
         is_named_and_short},
        {"a derivative in a parameter",
         [](const smooth_task& s) {
             return is_best_differentiated(s.t) ? std::nullopt
                                                : unless_fair<sparingly<by_differentiation>>(s);
         },
         700, pace::slow},
        {"a damping factor", unless_solved<sparingly<by_damping>>, 500, pace::slow},
        {"a change of variable",
         [](const smooth_task& s) {
             return s.has_named_value ? std::nullopt : by_changes_of_variable(s.t);
         },
         1200},
        {"an antiderivative in higher functions",
         [](const smooth_task& s) {
             return is_open(s) ? by_higher_antiderivative(s.t, s.parts) : std::nullopt;
         },
         0, pace::slow},
        {"integration by parts", unless_fair<sparingly<by_parts>>, 500, pace::slow},
        {"a differential equation", unless_fair<sparingly<by_differential_equation>>, 500,
         pace::slow},
    };
    return table;
}

} // namespace risch::definite
