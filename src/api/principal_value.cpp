#include <ginac-risch/principal_value.h>

#include "api/notes.h"
#include "api/undecided.h"
#include "definite/assumptions.h"
#include "definite/conditions.h"
#include "definite/nested.h"
#include "definite/principal_value.h"
#include "strategy/input.h"
#include "support/expression.h"
#include "support/guarded.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

/// The integral itself, if it is found to converge without a condition on the variable.
std::optional<definite_result> ordinary(const ex& f, const interval& range, const lst& relations,
                                        const options& settings) {
    try {
        const definite_result found =
            integrate(f, range.x, range.low, range.high, relations, settings);
        const bool is_final =
            found.status == status::solved &&
            none_of(found.conditions, [&](const ex& c) { return c.has(range.x); });
        return is_final ? std::optional(found) : std::nullopt;
    } catch (const definite::divergence&) {
        return std::nullopt;
    }
}

/// In a new variable, as the user's may be a possymbol.
definite::task task_of(const ex& f, const interval& range, const definite::assumptions& assumed) {
    const symbol x(ex_to<symbol>(range.x).get_name());
    const auto put = [&](const ex& e) {
        return definite::substituted(exact_numbers(reopened(e)), assumed.fixed);
    };
    const interval ends{x, put(range.low), put(range.high)};
    const ex g = replace(put(f), {{range.x, x}});
    if (holds<integral>(lst{g, ends.low, ends.high}) || definite::holds_object(g) ||
        definite::along_segment(ends, assumed.known))
        throw gave_up(
            "a principal value needs a scalar integrand and real ends, free of integrals");
    return {prepared_integrand(g, x), ends, assumed.known};
}

definite_result across_poles(const definite::task& t, const ex& x, const exvector& boundaries) {
    definite::evaluation found = definite::principal_value_of(t);
    if (found.value.has(t.x()))
        throw gave_up("the value cannot be written in the symbols of the integral");
    for (ex& condition : found.conditions)
        condition = condition.subs(t.x() == x);
    for (const ex& boundary : boundaries)
        found.require(boundary != 0);
    return {status::solved, found.value, 0, found.value, found.method, found.conditions};
}

call_result principal_call(const exvector& a) {
    const lst assumptions = a.size() < 5 ? lst{} : list_of(entries_of(a[4]));
    const definite_result result =
        principal_value(a[0], a[1], a[2], a[3], assumptions, session_options());
    show_conditions(result.conditions);
    return if_decided("principal_value", result, result.value);
}

const registered_call principal_between_ends("principal_value", 4, principal_call);
const registered_call principal_with_assumptions("principal_value", 5, principal_call);
const help_entry principal_help(
    "principal_value", "principal_value(f,x,a,b[,{p>0,...}])",
    "Cauchy's principal value of the integral of f from a to b: each pole inside the range is "
    "approached at the same rate from both sides, and so are -Infinity and Infinity. It is an "
    "error "
    "if that limit does not exist. What cannot be settled stays unevaluated.",
    "principal_value(1/x,x,-1,2);", "log(2)");

} // namespace

definite_result principal_value(const ex& f, const ex& x, const ex& a, const ex& b,
                                const lst& assumptions, const options& settings) {
    const call_scope scope(settings);
    const interval range{x, a, b};
    definite::check_arguments(f, range);
    std::string reason;
    bool has_tried_ordinary = false;
    const auto try_ordinary = [&] {
        return std::exchange(has_tried_ordinary, true) ? std::nullopt
                                                       : ordinary(f, range, assumptions, settings);
    };
    try {
        const definite::assumptions assumed = definite::read_assumptions(assumptions, x);
        const definite::task t = task_of(f, range, assumed);
        const auto plain = definite::may_have_poles(t) ? std::nullopt : try_ordinary();
        return plain ? *plain : across_poles(t, x, assumed.boundaries);
    } catch (const definite::divergence& found) {
        throw std::domain_error("the principal value does not exist at " + to_text(x) + " = " +
                                to_text(found.point));
    } catch (const interrupted& stop) {
        reason = stop.reason;
    } catch (const gave_up& stop) {
        reason = stop.what();
        if (const auto plain = try_ordinary())
            return *plain;
    }
    const ex left =
        function(function::find_function("principal_value", 5), exvector{f, x, a, b, assumptions})
            .hold();
    return {status::undecided, 0, left, left, reason, {}};
}

} // namespace risch
