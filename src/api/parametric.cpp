#include <ginac-risch/parametric.h>

#include "api/public_call.h"
#include "api/undecided.h"
#include "strategy/relations.h"
#include "support/lists.h"
#include "support/step.h"

namespace risch {

parametric_result parametric_integrate(const exvector& integrands, const ex& x,
                                       const options& settings) {
    return public_call("parametric_integrate", x, settings, [&] {
        if (integrands.empty())
            throw std::invalid_argument("parametric_integrate: the list of integrands is empty");
        parametric_result result =
            find_relations(prepared_list(integrands, x, "parametric_integrate"), x);
        const overtime writing;
        const exvector integrals = transformed(result.basis, &parametric_relation::integral);
        result.assumed_nonzero = assumed_nonzero(list_of(integrals), x);
        return result;
    });
}

namespace {

call_result list_relations(const exvector& a) {
    if (!is_a<lst>(a[0]))
        throw std::invalid_argument("parametric_integrate: the integrands must be given as a list");
    const parametric_result result =
        parametric_integrate(entries_of(a[0]), a[1], session_options());
    const lst relations = listed_relations(result.basis, &parametric_relation::integral);
    return if_decided("parametric_integrate", result, relations, relations);
}

const registered_call parametric_call("parametric_integrate", 2, list_relations);
const help_entry parametric_help(
    "parametric_integrate", "parametric_integrate({f1,...},x)",
    "A basis of the constants c1,... for which c1*f1+... has an elementary integral g, as a list "
    "of {{c1,...},g}. The call stays unevaluated if the basis cannot be proved complete.",
    "parametric_integrate({exp(-x^2),x^2*exp(-x^2)},x);", "{{{1,-2},x*exp(-x^2)}}");

} // namespace
} // namespace risch
