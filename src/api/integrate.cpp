#include <ginac-risch/integrate.h>

#include "front/dispatch.h"
#include "support/budget.h"

#include <ginac-risch/calls.h>

namespace risch {
namespace {

integral_result run(const problem& task, const options& settings) {
    const call_scope scope(settings);
    integration found{status::undecided, 0, task.f, ""};
    try {
        found = find_integral(task);
    } catch (const interrupted& stop) {
        found.reason = stop.reason;
    } catch (const gave_up& stop) {
        found.reason = stop.what();
    }
    GiNaC::ex answer = found.value;
    if (!found.is_solved())
        answer += call(found.status == status::impossible ? "nonelementary_integral"
                                                          : "unevaluated_integral",
                       {found.remainder, task.x});
    return {found.status, found.value, found.remainder, answer, found.reason, {}};
}

} // namespace

integral_result integrate(const GiNaC::ex& f, const GiNaC::ex& x, const options& settings) {
    return run({f, x, answer_class::special}, settings);
}

integral_result integrate_elementary(const GiNaC::ex& f, const GiNaC::ex& x,
                                     const options& settings) {
    return run({f, x, answer_class::elementary}, settings);
}

} // namespace risch
