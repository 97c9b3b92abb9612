#include <ginac-risch/integrate.h>

#include "present/simplify.h"
#include "strategy/higher.h"
#include "strategy/input.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/step.h"
#include "strategy/continuity.h"

#include <ginac-risch/functions.h>

namespace risch {

namespace {

integral_result integrate_entry(const ex& given, const ex& x, answer_class allowed) {
    integration found{0, given};
    try {
        found.remainder = prepared_integrand(given, x);
        const ex f = found.remainder;
        found = allowed == answer_class::special
                    ? find_integral_in_any_class(f, x, validity::where_real)
                    : find_integral(f, x, allowed, validity::where_real);
        found.value = with_common_factor(found.value, x);
        if (found.is_solved())
            found.value = without_flaws(found.value, f, x);
    } catch (const interrupted& stop) {
        found.reason = found.reason.empty() ? stop.reason : found.reason;
    } catch (const gave_up& stop) {
        found.reason = found.reason.empty() ? stop.what() : found.reason;
    }
    const overtime writing;
    ex answer = found.value;
    if (found.status() == status::impossible)
        answer += nonelementary_integral(found.remainder, x);
    else if (found.status() == status::undecided)
        answer += unevaluated_integral(found.remainder, x);
    return {found.status(), found.value,  found.remainder,
            answer,         found.reason, assumed_nonzero(found.value, x)};
}

/// Lists and matrices go entry by entry, and have the status of their worst entry.
integral_result integrate_entries(const ex& f, const ex& x, answer_class allowed) {
    if (!is_a<lst>(f) && !is_a<GiNaC::matrix>(f))
        return integrate_entry(f, x, allowed);
    integral_result whole{status::solved, 0, 0, 0, "entry by entry", {}};
    lst values;
    lst remainders;
    lst answers;
    exset divisors;
    for (const ex& given : is_a<lst>(f) ? entries_of(f) : exvector(f.begin(), f.end())) {
        const integral_result entry = integrate_entries(given, x, allowed);
        values.append(entry.value);
        remainders.append(entry.remainder);
        answers.append(entry.answer);
        if (entry.status > whole.status) {
            whole.status = entry.status;
            whole.reason = entry.reason;
        }
        divisors.insert(entry.assumed_nonzero.begin(), entry.assumed_nonzero.end());
    }
    const auto shaped = [&](const lst& list) -> ex {
        if (is_a<lst>(f))
            return list;
        const auto& shape = ex_to<GiNaC::matrix>(f);
        return GiNaC::matrix(shape.rows(), shape.cols(), list);
    };
    whole.value = shaped(values);
    whole.remainder = shaped(remainders);
    whole.answer = shaped(answers);
    const overtime writing;
    whole.assumed_nonzero = sorted(divisors);
    return whole;
}

} // namespace

integral_result integrate(const ex& f, const ex& x, const options& settings) {
    require_symbol(x, "risch_integrate");
    const call_scope scope(settings);
    return integrate_entries(f, x, answer_class::special);
}

integral_result integrate_elementary(const ex& f, const ex& x, const options& settings) {
    require_symbol(x, "risch_elementary");
    const call_scope scope(settings);
    return integrate_entries(f, x, answer_class::elementary);
}

} // namespace risch
