#include <ginac-risch/definite.h>

#include "api/registration.h"
#include "definite/methods/methods.h"
#include "definite/nested.h"
#include "present/identities.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/step.h"

#include <ginac-risch/parametric.h>

namespace risch {

using namespace GiNaC;

namespace {

/// Throws if it shows in the integrand that its integral diverges.
void rule_out_divergence(const ex& f, interval range) {
    domain known = exact_domain();
    if (known.compare(range.high, range.low) == -1)
        std::swap(range.low, range.high);
    try {
        const partition parts(range, known, criticals_of(f, range.x));
        definite::rule_out_blow_up({f, range, known}, parts);
    } catch (const gave_up&) {
        trace("the convergence of an integral is taken for granted");
    }
}

call_result list_equations(const exvector& a) {
    if (!is_a<lst>(a[0]))
        throw std::invalid_argument("integral_relations: the integrands must be given as a list");
    const relations_result result =
        integral_relations(entries_of(a[0]), a[1], a[2], a[3], session_options());
    if (result.status != status::solved)
        return std::nullopt;
    return ex(list_of(result.equations));
}

const registered_call relations_call("integral_relations", 4, list_equations);
const help_entry relations_help(
    "integral_relations", "integral_relations({f1,...},x,a,b)",
    "The equations among the integrals from a to b that follow from parametric_integrate, with "
    "the boundary terms evaluated. The integrals are taken to converge.",
    "integral_relations({x^n*exp(-x),x^(n+1)*exp(-x)},x,0,Infinity);", "{...");

} // namespace

relations_result integral_relations(const exvector& integrands, const ex& x, const ex& a,
                                    const ex& b, const options& settings) {
    const interval range{x, exact_numbers(a), exact_numbers(b)};
    definite::check_arguments(0, range);
    if (integrands.empty())
        throw std::invalid_argument("integral_relations: the list of integrands is empty");
    const call_scope scope(settings);
    const parametric_result found = parametric_integrate(integrands, x, settings);
    relations_result result{found.status, {}, found.reason, {}};
    definite::evaluation record;
    for (const auto& [coefficients, antiderivative] : found.basis) {
        try {
            ex combination = 0;
            for (size_t i = 0; i < integrands.size(); ++i) {
                if (!coefficients[i].is_zero())
                    rule_out_divergence(exact_numbers(integrands[i]), range);
                combination += coefficients[i] * integral(x, a, b, integrands[i]);
            }
            const definite::evaluation boundary =
                definite::boundary_terms(antiderivative, range, exact_domain());
            record.add(boundary);
            result.equations.push_back(combination == boundary.value);
        } catch (const gave_up& stop) {
            result.status = status::undecided;
            result.reason = stop.what();
        } catch (const interrupted& stop) {
            result.status = status::undecided;
            result.reason = stop.reason;
            break;
        }
    }
    const overtime writing;
    for (const ex& divisor : found.assumed_nonzero)
        record.require(divisor != 0);
    result.conditions = record.conditions;
    return result;
}

} // namespace risch
