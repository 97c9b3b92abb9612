#include <ginac-risch/hypergeometric.h>

#include "api/public_call.h"
#include "api/undecided.h"
#include "catalog/catalog.h"
#include "hypergeometric/methods.h"
#include "kernel/rational_form.h"
#include "strategy/higher.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/runner.h"
#include "support/step.h"

#include <ginac-risch/functions.h>

namespace risch {

namespace {

const char* const call_name = "integrate_with_equations";

[[noreturn]] void reject(const ex& equation, const std::string& cause) {
    throw std::invalid_argument(call_name + (": " + to_text(equation)) + cause);
}

exvector unknowns_in(const ex& e) {
    return subexpressions(e, [](const ex& part) { return is_call_of(part, unspecified_record); });
}

/// Solved for its highest derivative, among the functions that have no equation yet.
declared_equation solved_form(const ex& equation, const ex& x,
                              const std::vector<declared_equation>& earlier) {
    if (!equation.info(info_flags::relation_equal))
        reject(equation, " is no equation");
    const ex difference = exact_numbers(equation.lhs() - equation.rhs());
    std::optional<ex> highest;
    for (const ex& call : unknowns_in(difference)) {
        const auto line = as_linear(difference, call);
        if (!call.op(1).is_equal(x) || !derivative_order(call).info(info_flags::nonnegint) ||
            !is_a<numeric>(derivative_order(call)) || !line || !unknowns_in(line->slope).empty())
            reject(equation, " is not linear in unspecified functions of " + to_text(x) +
                                 " and their derivatives");
        if (none_of(earlier,
                    [&](const declared_equation& e) { return e.name.is_equal(call.op(0)); }) &&
            (!highest || derivative_order(call) > derivative_order(*highest)))
            highest = call;
    }
    if (!highest)
        reject(equation, " holds no unspecified function that still lacks an equation");
    const linear_form line = as_linear(difference, *highest).value();
    return {highest->op(0), derivative_order(*highest), -line.offset / line.slope};
}

std::vector<declared_equation> solved_forms(const ex& equations, const ex& x) {
    std::vector<declared_equation> list;
    for (const ex& equation : entries_of(equations))
        list.push_back(solved_form(equation, x, list));
    for (const declared_equation& rule : list)
        for (const declared_equation& other : list)
            for (const ex& call : unknowns_in(other.value))
                if (call.op(0).is_equal(rule.name) && derivative_order(call) >= rule.order)
                    reject(call, " stands in the equation of another function, and is of no lower "
                                 "order than its own equation");
    return list;
}

} // namespace

integral_result integrate_with_equations(const ex& f, const ex& x, const ex& equations,
                                         const options& settings) {
    integral_result result = public_call(call_name, x, settings, [&] {
        const std::vector<declared_equation> declared = solved_forms(equations, x);
        const ex g = prepared_integrand(f, x);
        attempt found = unless_given_up([&] {
            return integrate_by_equations(problem_of(g, x, answer_class::special), declared);
        });
        // What holds for every function holds for these; a proof would not.
        if (!found && !(found = if_solved(find_integral_in_any_class(g, x, validity::where_real))))
            throw gave_up("no antiderivative was found among the polynomials in the functions and "
                          "their derivatives");
        const overtime writing;
        return integral_result{status::solved,
                               found->value,
                               0,
                               found->value,
                               "the declared equations",
                               assumed_nonzero(found->value, x)};
    });
    if (result.status != status::solved) {
        result.remainder = f;
        result.answer = unevaluated_integral(f, x);
    }
    return result;
}

namespace {

const registered_call
    equations_call("integrate_with_equations", 3, [](const exvector& a) -> call_result {
        return explained("integrate_with_equations",
                         integrate_with_equations(a[0], a[1], a[2], session_options()));
    });
const help_entry equations_help(
    "integrate_with_equations", "integrate_with_equations(f,x,{equation,...})",
    "An antiderivative of f, whose functions unspecified(y,x) satisfy these linear differential "
    "equations. If none is found, the answer is an unevaluated_integral.",
    "integrate_with_equations(x*unspecified(y,x),x,unspecified(y,x,2)==x*unspecified(y,x));",
    "unspecified(y,x,1)");

} // namespace
} // namespace risch
