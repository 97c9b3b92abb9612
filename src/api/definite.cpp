#include <ginac-risch/definite.h>

#include "api/undecided.h"
#include "definite/assumptions.h"
#include "definite/conditions.h"
#include "definite/derived.h"
#include "definite/guarded/closed_forms.h"
#include "definite/polynomial/nest.h"
#include "support/expression.h"
#include "support/guarded.h"
#include "support/lists.h"
#include "support/step.h"

#include <memory>
#include <sstream>

namespace risch {

using namespace GiNaC;
using definite::closed_forms;
using definite::purpose;

namespace {

/// Counts the calls of eval_integ, by which a drop-in shows itself.
unsigned long eval_integ_calls = 0;

/// In milliseconds of effort. Past it the boundary of an assumption is ruled out by a condition.
constexpr std::uint64_t effort_on_a_boundary = 500;

/// The integrals of a call, done with some parameters fixed.
using integrals = std::function<ex(closed_forms&, const exmap& fixed)>;

/// Whether an answer for a > b holds for a == b too.
bool holds_on(const ex& boundary, const ex& answer, const lst& relations, const integrals& work) {
    const auto test = [&] {
        const auto there = definite::on_boundary(relations, boundary);
        if (!there)
            return false;
        closed_forms forms(purpose::formula, false, there->known);
        const ex value = work(forms, there->fixed);
        return !holds<integral>(value) &&
               there->known.is_zero(exact_numbers(value) -
                                    replace(exact_numbers(answer), there->fixed));
    };
    try {
        return within_effort(effort_on_a_boundary, test);
    } catch (const std::domain_error&) {
        return false;
    }
}

/// A result whose conditions still have their ranges.
definite_result run_definite(const ex& unevaluated, const lst& relations, const ex& x,
                             purpose wanted, const options& settings, const integrals& work) {
    const call_scope scope(settings);
    definite_result result{status::undecided, 0, 0, unevaluated, "", {}};
    try {
        const definite::assumptions assumed = definite::read_assumptions(relations, x);
        closed_forms forms(wanted, false, assumed.known);
        const ex answer = work(forms, assumed.fixed);
        definite::evaluation record = forms.record();
        for (const ex& boundary : record.method.empty() ? exvector() : assumed.boundaries)
            if (any_of(symbols_of(boundary), [&](const ex& s) { return unevaluated.has(s); }) &&
                !holds_on(boundary, answer, relations, work))
                record.require(boundary != 0);
        result.conditions = record.conditions;
        result.reason = holds<integral>(answer) ? forms.obstacle() : record.method;
        result.answer = answer;
    } catch (const interrupted& stop) {
        result.reason = stop.reason;
    } catch (const gave_up& stop) {
        result.reason = stop.what();
    }
    const overtime writing;
    if (!holds<integral>(result.answer)) {
        result.status = status::solved;
        result.value = result.answer;
        return result;
    }
    exvector terms = terms_of(result.answer);
    const auto closed = std::partition(terms.begin(), terms.end(), holds<integral>);
    result.remainder = add(exvector(terms.begin(), closed));
    result.value = add(exvector(closed, terms.end()));
    return result;
}

definite_result without_ranges(definite_result result) {
    definite::evaluation record;
    for (const ex& condition : result.conditions)
        record.require(definite::relation_of(condition));
    result.conditions = record.conditions;
    return result;
}

definite_result integrate_in_range(const ex& f, const interval& range, const lst& assumptions,
                                   const options& settings) {
    definite::check_arguments(f, range);
    return run_definite(
        integral(range.x, range.low, range.high, f).hold(), assumptions, range.x, purpose::formula,
        settings, [&](closed_forms& forms, const exmap& fixed) {
            const auto put = [&](const ex& e) {
                return fixed.empty() ? e : definite::substituted(reopened(e), fixed);
            };
            return forms.integrate(put(f), {range.x, put(range.low), put(range.high)});
        });
}

ex with_closed_forms(const ex& e) {
    if (!is_a<integral>(e))
        return holds<integral>(e) && !is_guarded(e) ? map_operands(e, with_closed_forms) : e;
    try {
        if (auto value = definite::integrate_polynomial(e, definite::polynomial_goal::eval_integ))
            return *std::move(value);
        const call_scope scope(session_options());
        closed_forms forms(purpose::numbers);
        ex value = forms(e);
        show_conditions(forms.record().conditions);
        if (!forms.obstacle().empty() && holds<integral>(value))
            report_outcome(status::undecided, forms.obstacle());
        return value;
    } catch (const interrupted& stop) {
        report_outcome(status::undecided, stop.reason);
    } catch (const gave_up& stop) {
        report_outcome(status::undecided, stop.what());
    } catch (const std::length_error& refusal) {
        // GiNaC leaves such an integral, so an unchanged program expects no refusal.
        report_outcome(status::undecided, refusal.what());
    }
    return e;
}

/// A guarded value gives its own number, unless it stands in an integral, for which it may not
/// hold.
ex with_guards_evaluated(const ex& e) {
    if (is_guarded(e))
        return e.evalf();
    if (is_a<integral>(e))
        return reopened(e);
    return any_subexpression(e, is_guarded) ? map_operands(e, with_guards_evaluated) : e;
}

ex with_numbers(const ex& e) {
    const call_scope scope(session_options());
    try {
        return definite::numerical_value(with_guards_evaluated(e));
    } catch (const interrupted& stop) {
        throw std::runtime_error("evalf: " + stop.reason + " in " + to_text(e));
    }
}

/// work(e), as the method of GiNaC::integral. An override of that method may be our caller, through
/// the drop-in or directly, and must then get the value of its base. Without the drop-in it shows
/// only by running the override whether that calls us.
ex as_method(const ex& e, definite::virtual_method method, ex (*work)(const ex&)) {
    struct override_call {
        const ex& object;
        definite::virtual_method method;
        std::optional<ex> base_value;
    };
    static override_call* running = nullptr;
    if (!definite::overrides(e, method))
        return work(e);
    if (running != nullptr && running->method == method && running->object.is_equal(e))
        return running->base_value.emplace(work(definite::base_integral(e)));
    if (is_dropin_active())
        return work(definite::base_integral(e));
    override_call call{e, method, std::nullopt};
    const auto restore = [outer = running](override_call*) { running = outer; };
    const std::unique_ptr<override_call, decltype(restore)> scope(running = &call, restore);
    const ex value = work(e);
    return call.base_value.value_or(value);
}

definite_result integrate_arguments(const exvector& a) {
    const lst assumptions = a.size() < 5 ? lst{} : list_of(entries_of(a[4]));
    return integrate_in_range(a[0], {a[1], a[2], a[3]}, assumptions, session_options());
}

call_result definite_call(const exvector& a) {
    const definite_result result = integrate_arguments(a);
    show_conditions(result.conditions);
    return explained("risch_integrate", result);
}

call_result explain_definite(const exvector& a) {
    try {
        const definite_result result = without_ranges(integrate_arguments(a));
        report_outcome(result);
        std::ostringstream text;
        text << (result.status == status::solved ? "solved: " : "undecided: ") << result.reason;
        const char* separator = "; assumed throughout the range: ";
        for (const ex& condition : result.conditions)
            text << std::exchange(separator, ", ") << to_text(condition);
        return text_expression(text.str());
    } catch (const definite::divergence& found) {
        if (detail::session_outcomes())
            detail::session_outcomes()({detail::verdict::divergent, found.what(), ""});
        return text_expression(found.what());
    }
}

const registered_call between_ends("risch_integrate", 4, definite_call);
const registered_call with_assumptions("risch_integrate", 5, definite_call);
const help_entry definite_help(
    "risch_integrate", "risch_integrate(f,x,a,b[,{p>0,...}])",
    "The integral of f from a to b, which may be Infinity or -Infinity, under the assumed "
    "inequalities and integer(n). A divergent integral is an error. What cannot be settled stays "
    "an integral.",
    "risch_integrate(x*exp(-a*x),x,0,Infinity,{a>0});", "1/a^2");

const registered_call why_between_ends("risch_why", 4, explain_definite);
const registered_call why_with_assumptions("risch_why", 5, explain_definite);
const help_entry
    why_definite_help("risch_why", "risch_why(f,x,a,b[,{p>0,...}])",
                      "Says how the definite integral ends: the method and its conditions, "
                      "where it diverges, or what "
                      "stopped it, such as a sign that is not known.",
                      "risch_why(exp(-a*x),x,0,Infinity);",
                      "undecided: convergence depends on the sign of a");

const registered_call plain_call("risch_plain", 1, [](const exvector& a) -> call_result {
    return risch_plain(a[0]);
});
const help_entry plain_help(
    "risch_plain", "risch_plain(e)",
    "e with each guarded value replaced by its closed form. A guarded value prints as that form, "
    "but under subs it tests its conditions, and its evalf is right however much cancels.",
    "risch_plain(eval_integ(integral(x,0,1,cos(k*x))));", "note: assumed: k!=0\nsin(k)/k");

} // namespace

ex risch_plain(const ex& e) {
    return plain(e);
}

definite_result integrate(const ex& f, const ex& x, const ex& a, const ex& b,
                          const lst& assumptions, const options& settings) {
    return without_ranges(integrate_in_range(f, {x, a, b}, assumptions, settings));
}

definite_result evaluate_integrals(const ex& e, const lst& assumptions, const options& settings) {
    const auto work = [&](closed_forms& forms, const exmap& fixed) {
        return forms(fixed.empty() ? e : definite::substituted(reopened(e), fixed));
    };
    return without_ranges(
        run_definite(e, assumptions, symbol(), purpose::expression, settings, work));
}

ex eval_integ(const ex& e) {
    ++eval_integ_calls;
    const ex value = as_method(e, &basic::eval_integ, with_closed_forms);
    return is_a<integral>(e) && value.is_equal(definite::base_integral(e)) ? e : value;
}

ex evalf_integ(const ex& e) {
    return as_method(e, &basic::evalf, with_numbers);
}

bool is_dropin_active() {
    const symbol x;
    const unsigned long before = eval_integ_calls;
    std::ignore = ex(integral(x, 0, 1, x)).eval_integ();
    return eval_integ_calls != before;
}

} // namespace risch
