#include <ginac-risch/feynman.h>

#include "api/public_call.h"
#include "api/undecided.h"
#include "catalog/catalog.h"
#include "definite/assumptions.h"
#include "definite/nested.h"
#include "definite/whole_nest.h"
#include "hyperlog/engine/nest.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/meter.h"

namespace risch {

using namespace GiNaC;

namespace {

/// The weight of the terms grows with the order, and their number exponentially.
constexpr int highest_order = 100;
/// How often the integrals are expanded further, because poles stand in front of them.
constexpr int most_rounds = 4;

/// The closed form of an integral for a small regulator of either sign, which continues itself.
std::optional<ex> closed_form(const ex& e, const ex& regulator, const domain& known) {
    for (const int side : {1, -1})
        try {
            domain near = known;
            near.assume_positive(side * regulator);
            near.assume_positive(numeric(1, 100) - side * regulator);
            definite::nested_evaluator evaluator(false);
            const ex value = evaluator(e, near);
            const auto is_unfit = [&](const ex& u) {
                return is_a<integral>(u) ||
                       (u.has(regulator) && is_call_of(u, abs_record, csgn_record, step_record));
            };
            if (!any_subexpression(value, is_unfit) && evaluator.record().conditions.empty())
                return value;
        } catch (const definite::divergence&) {
            continue;
        } catch (const std::invalid_argument&) { // the assumptions rule out this side
            continue;
        }
    return std::nullopt;
}

ex with_series(const ex& e, const ex& regulator, int end, const domain& known) {
    if (!is_a<integral>(e))
        return map_operands(e, [&](const ex& u) { return with_series(u, regulator, end, known); });
    try {
        return definite::regulated_nest(e.op(3), {e.op(0), e.op(1), e.op(2)}, known, regulator,
                                        end) +
               Order(pow(regulator, end));
    } catch (const gave_up&) {
        if (const auto value = closed_form(e, regulator, known))
            return *value;
        throw;
    }
}

/// It always ends with its Order, since the terms beyond are not known to vanish.
ex with_plain_coefficients(const pseries& found, int order) {
    epvector terms;
    for (std::size_t i = 0; i < found.nops(); ++i)
        if (const ex c = expanded_if_smaller(found.coeffop(i));
            found.exponop(i) < order && !c.is_zero())
            terms.emplace_back(c, found.exponop(i));
    terms.emplace_back(Order(1), order);
    return pseries(found.get_var() == 0, std::move(terms));
}

ex laurent_series(const ex& e, const ex& regulator, int order, const domain& known) {
    int end = order;
    for (int round = 0; round < most_rounds; ++round) {
        const ex inner = with_series(e, regulator, end, known);
        const ex found = hyperlog::engine::series_in(inner, regulator, order);
        const auto& terms = ex_to<pseries>(found);
        const int reached = terms.is_terminating() ? order : terms.degree(regulator);
        if (reached >= order)
            return with_plain_coefficients(terms, order);
        end += order - reached;
    }
    throw gave_up("the series does not reach the order");
}

call_result series_call(const exvector& a) {
    if (!is_exactly_a<numeric>(a[2]) || !a[2].info(info_flags::integer) ||
        abs(a[2]) > highest_order)
        throw std::invalid_argument(
            "integral_series: the order must be a whole number of at most " +
            std::to_string(highest_order));
    const definite_result result =
        integral_series(a[0], a[1], ex_to<numeric>(a[2]).to_int(),
                        a.size() < 4 ? lst{} : list_of(entries_of(a[3])), session_options());
    return if_decided("integral_series", result, result.answer);
}

const registered_call series_alone("integral_series", 3, series_call);
const registered_call series_with_assumptions("integral_series", 4, series_call);
const help_entry series_help(
    "integral_series", "integral_series(e,eps,n[,{p>0,...}])",
    "The Laurent series of e in eps up to Order(eps^n), with its integrals continued analytically "
    "from where they converge.",
    "coeff(integral_series(integral(x,0,1,x^(eps-1)/(1+x)),eps,1),eps,0);", "-log(2)");

const registered_call memory_call("risch_memory_limit", 1, [](const exvector& a) -> call_result {
    const ex megabytes = a[0].evalf();
    set_memory_limit(is_a<numeric>(megabytes) && megabytes.info(info_flags::real)
                         ? ex_to<numeric>(megabytes).to_double()
                         : 0);
    return a[0];
});
const help_entry memory_help(
    "risch_memory_limit", "risch_memory_limit(megabytes)",
    "Sets how much memory a nested integral of hyperlogarithms may take before it is an error. It "
    "is 8000 at the start.",
    "risch_memory_limit(8000);", "8000");

} // namespace

definite_result integral_series(const ex& e, const ex& regulator, int order, const lst& assumptions,
                                const options& settings) {
    if (std::abs(static_cast<long>(order)) > highest_order)
        refuse("the order of a series", highest_order);
    definite_result result = public_call("integral_series", regulator, settings, [&] {
        const definite::assumptions assumed = definite::read_assumptions(assumptions, symbol());
        const ex series =
            laurent_series(replace(e, assumed.fixed), regulator, order, assumed.known);
        return definite_result{status::solved, series, 0, series, "analytic continuation", {}};
    });
    if (result.status != status::solved)
        result.answer = result.remainder = e;
    return result;
}

double set_memory_limit(double megabytes) {
    if (!(megabytes > 0))
        throw std::invalid_argument("risch_memory_limit: the megabytes must be a positive number");
    return std::exchange(meter::limit_in_megabytes(), megabytes);
}

} // namespace risch
