// Calls such as floor(a) and max(a,0), which are no generic numbers: they stay 0 on whole regions.
#include "catalog/catalog.h"
#include "catalog/functions/piecewise.h"
#include "catalog/integers.h"
#include "definite/solvers.h"
#include "definite/whole/whole.h"
#include "domain/sign_log.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

bool is_plateau(const ex& e) {
    return is_rounding(e) || is_extremum(e) ||
           is_call_of(e, step_record, csgn_record, kronecker_delta_record);
}

exvector plateaus_of(const task& t) {
    return subexpressions(lst{t.f, t.range.low, t.range.high}, [&](const ex& e) {
        return is_plateau(e) && !e.has(t.x()) && t.known.has_parameters(e);
    });
}

/// Whether the sign of e may rest on that of a square which holds the call.
bool has_square_with(const ex& e, const ex& call, const domain& known) {
    if (!e.has(call))
        return false;
    const auto is_unsigned = [&](const ex& u) { return u.has(call) && !known.sign(u); };
    const auto is_square = [&](const ex& part) {
        return (is_exactly_a<power>(part) || is_call_of(part, abs_record)) &&
               is_unsigned(part.op(0));
    };
    return any_subexpression(e, is_square) ||
           any_of(factored(e).factors,
                  [&](const factor_power<ex>& part) { return is_unsigned(part.base); });
}

/// A call whose values are whole is a whole parameter.
evaluation by_whole_parameter(const ex& call, const task& t, whole_solver solver) {
    const realsymbol n("n");
    const ex data = replace(lst{t.f, t.range.low, t.range.high}, {{call, n}});
    task general{data.op(0), {t.x(), data.op(1), data.op(2)}, t.known};
    general.known.assume_integer(n);
    for (const int side : {1, -1}) {
        if (!is_rounding(call))
            general.known.assume_positive(side > 0 ? n + 1 : 2 - n);
        else if (t.known.sign(call) == side)
            general.known.assume_positive(side * n);
        else if (t.known.sign(call.op(0)) == side)
            general.known.assume_positive(side * n + 1);
    }
    try {
        evaluation found = in_all_cases(general, solver);
        found.value = at(found.value, n, call);
        for (ex& condition : found.conditions)
            condition = at(condition, n, call);
        return found;
    } catch (const divergence& found) {
        throw divergence(t.x(), at(found.point, n, call));
    } catch (const needs_sign& asked) {
        if (!asked.subject.has(n))
            throw;
    } catch (const gave_up&) {
        spend(1); // If it was the effort that ran out, this throws again.
    }
    throw gave_up("no value was found that holds on each step of " + to_text(call));
}

/// The innermost plateau of the call is taken out of the integral.
evaluation without(const ex& call, const task& t, whole_solver solver) {
    for (const ex& operand : call)
        if (const exvector inner = subexpressions(operand, is_plateau); !inner.empty())
            return without(inner[0], t, solver);
    if (!all_of(call, [&](const ex& u) { return t.known.is_real(u); }))
        throw gave_up("the argument of " + to_text(call) + " may be complex");
    if (is_rounding(call) || is_call_of(call, kronecker_delta_record))
        return by_whole_parameter(call, t, solver);
    const int sign = t.known.demand_sign(deciding_argument(call));
    const ex value =
        is_extremum(call) ? value_of_extremum(call, sign) : value_of_switch(call, sign);
    const ex data = replace(lst{t.f, t.range.low, t.range.high}, {{call, value}});
    return across_plateaus({data.op(0), {t.x(), data.op(1), data.op(2)}, t.known}, solver);
}

} // namespace

bool has_discrete_part(const task& t) {
    return has_whole_parameter(t) || !plateaus_of(t).empty();
}

evaluation across_plateaus(const task& t, whole_solver solver) {
    const exvector calls = plateaus_of(t);
    if (calls.empty())
        return solver(t);
    auto doubtful = calls.begin();
    try {
        exset signed_ones;
        evaluation found;
        {
            const sign_log signs;
            found = solver(t);
            signed_ones = signs.subjects();
        }
        doubtful = find_if(calls, [&](const ex& call) {
            return any_of(signed_ones,
                          [&](const ex& e) { return has_square_with(e, call, t.known); });
        });
        for (const ex& e : signed_ones)
            sign_log::note(e);
        if (doubtful == calls.end())
            return found;
    } catch (const needs_sign& asked) { // its cases would pass over the zeros of the subject
        doubtful = find_if(calls, [&](const ex& call) { return asked.subject.has(call); });
        if (doubtful == calls.end())
            throw;
    } catch (const divergence&) {
        trace("the integral diverges for a generic value of " + to_text(*doubtful));
    }
    return without(*doubtful, t, solver);
}

} // namespace risch::definite
