#include <ginac-risch/definite.h>

#include "api/registration.h"
#include "catalog/catalog.h"
#include "definite/derived.h"
#include "definite/nested.h"
#include "kernel/rational_form.h"
#include "present/identities.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/step.h"

#include <memory>
#include <sstream>

namespace risch {

using namespace GiNaC;
using definite::nested_evaluator;

namespace {

/// Counts the calls of eval_integ, by which a drop-in shows itself.
unsigned long eval_integ_calls = 0;

void assume_greater(domain& known, const ex& larger, const ex& smaller) {
    if (!is_call_of(smaller, abs_record)) {
        known.assume_positive(exact_numbers(larger - smaller));
        return;
    }
    assume_greater(known, larger, smaller.op(0));
    assume_greater(known, larger, -smaller.op(0));
}

domain domain_of(const lst& assumptions, const ex& x) {
    domain known = exact_domain();
    for (const ex& relation : assumptions) {
        if (!is_a<relational>(relation) || relation.info(info_flags::relation_equal))
            throw std::invalid_argument("an assumption must be an inequality such as a>0, not " +
                                        to_text(relation));
        if (relation.has(x))
            throw std::invalid_argument(
                "an assumption must not hold the variable of integration: " + to_text(relation));
        const bool ascends = relation.info(info_flags::relation_less) ||
                             relation.info(info_flags::relation_less_or_equal);
        const bool is_true_equality =
            (relation.lhs() - relation.rhs()).is_zero() && ex_to<relational>(relation);
        if (!relation.info(info_flags::relation_not_equal) && !is_true_equality)
            assume_greater(known, relation.op(ascends ? 1 : 0), relation.op(ascends ? 0 : 1));
    }
    return known;
}

/// The conditions of the methods, and the denominators of the value that may vanish.
std::vector<ex> conditions_of(definite::evaluation record, const ex& value, const domain& known) {
    const auto is_reciprocal = [](const ex& e) {
        return is_exactly_a<power>(e) && e.op(1).info(info_flags::negative) && has_symbols(e);
    };
    for (const ex& reciprocal : subexpressions(value, is_reciprocal))
        if (!known.sign(reciprocal.op(0)))
            record.require((has_minus_sign(reciprocal.op(0)) ? -1 : 1) * reciprocal.op(0) != 0);
    return record.conditions;
}

template <class Work>
definite_result run(const ex& unevaluated, const lst& assumptions, const ex& x,
                    bool keeps_stock_forms, const options& settings, const Work& work) {
    const call_scope scope(settings);
    definite_result result{status::undecided, 0, 0, unevaluated, "", {}};
    try {
        const domain known = domain_of(assumptions, x);
        nested_evaluator evaluator(keeps_stock_forms);
        const ex answer = work(evaluator, known);
        const bool is_open = holds<integral>(answer);
        result.conditions = conditions_of(evaluator.record(), is_open ? 0 : answer, known);
        result.reason = is_open ? evaluator.obstacle() : evaluator.record().method;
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

ex with_closed_forms(const ex& e) {
    if (!is_a<integral>(e))
        return holds<integral>(e) ? map_operands(e, with_closed_forms) : e;
    const call_scope scope(session_options());
    try {
        return nested_evaluator(true)(e, exact_domain());
    } catch (const interrupted&) {
        return e;
    } catch (const gave_up&) {
        return e;
    } catch (const std::length_error&) {
        return e; // GiNaC leaves such an integral, so an unchanged program expects no refusal
    }
}

ex with_numbers(const ex& e) {
    const call_scope scope(session_options());
    try {
        return definite::numerical_value(e);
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
    return integrate(a[0], a[1], a[2], a[3], assumptions, session_options());
}

call_result definite_call(const exvector& a) {
    return integrate_arguments(a).answer;
}

call_result explain(const exvector& a) {
    try {
        const definite_result result = integrate_arguments(a);
        std::ostringstream text;
        text << (result.status == status::solved ? "solved: " : "undecided: ") << result.reason;
        const char* separator = "; assumed throughout the range: ";
        for (const ex& condition : result.conditions)
            text << std::exchange(separator, ", ") << condition;
        return text_expression(text.str());
    } catch (const definite::divergence& found) {
        return text_expression(found.what());
    }
}

const registered_call between_ends("risch_integrate", 4, definite_call);
const registered_call with_assumptions("risch_integrate", 5, definite_call);
const help_entry integrate_help(
    "risch_integrate", "risch_integrate(f,x,a,b[,{p>0,...}])",
    "The integral of f from a to b, which may be Infinity or -Infinity, under the assumed "
    "inequalities. A divergent integral is an error. What cannot be settled stays an integral.",
    "risch_integrate(x*exp(-a*x),x,0,Infinity,{a>0});", "a^(-2)");

const registered_call why_between_ends("risch_why", 4, explain);
const registered_call why_with_assumptions("risch_why", 5, explain);
const help_entry why_help("risch_why", "risch_why(f,x,a,b[,{p>0,...}])",
                          "Says how the definite integral ends: the method and its conditions, "
                          "where it diverges, or what "
                          "stopped it, such as a sign that is not known.",
                          "risch_why(exp(-a*x),x,0,Infinity);", "undecided: ...");

} // namespace

definite_result integrate(const ex& f, const ex& x, const ex& a, const ex& b,
                          const lst& assumptions, const options& settings) {
    const interval range{x, a, b};
    definite::check_arguments(f, range);
    return run(integral(x, a, b, f).hold(), assumptions, x, false, settings,
               [&](nested_evaluator& evaluator, const domain& known) {
                   return evaluator.integrate(f, range, known);
               });
}

definite_result evaluate_integrals(const ex& e, const lst& assumptions, const options& settings) {
    return run(
        e, assumptions, symbol(), true, settings,
        [&](nested_evaluator& evaluator, const domain& known) { return evaluator(e, known); });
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
