#include "integral_claim.h"

#include "catalog/precision.h"
#include "identities.h"
#include "support/child.h"
#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/numbers.h>

#include <algorithm>
#include <sstream>

namespace risch::fuzz {
namespace {

/// Generic values, or whole ones for m and n, among which the special values are.
exvector sample_points(bool is_whole) {
    if (!is_whole)
        return entries(testing::parse("{{a==7/11,b==13/7,c==3/17,m==5/13,n==19/7,t==9/7},"
                                      "{a==-12/5,b==5/9,c==-4/3,m==16/11,n==-2/7,t==-8/7},"
                                      "{a==17/7,b==14/11,c==21/13,m==-3/11,n==3/7,t==5/11}}"));
    exvector points;
    for (const char* whole :
         {"m==3,n==3", "m==1,n==0", "m==4,n==1", "m==0,n==2", "m==2,n==-2", "m==0,n==0"})
        points.push_back(
            testing::parse(std::string("{a==7/11,b==13/7,c==3/17,t==9/7,") + whole + "}"));
    return points;
}

bool is_wholeness(const ex& condition) {
    return function_name(condition) == "integer";
}

bool is_met(const ex& condition, const ex& point) {
    if (is_wholeness(condition))
        return condition.op(0).subs(point).info(info_flags::integer);
    if (!is_a<GiNaC::relational>(condition) || condition.has(variable()))
        return false;
    const auto difference = number_at(condition.lhs() - condition.rhs(), point);
    if (!difference)
        return false;
    const bool is_zero = abs(*difference) < 1e-40;
    if (condition.info(info_flags::relation_not_equal))
        return !is_zero;
    if (is_zero)
        return condition.info(info_flags::relation_greater_or_equal) ||
               condition.info(info_flags::relation_less_or_equal);
    return difference->is_real() &&
           static_cast<bool>(ex_to<GiNaC::relational>(condition.subs(point).evalf()));
}

} // namespace

std::optional<numeric> number_at(const ex& e, const ex& point) {
    const digits_scope precision(60);
    const auto is_slow = [](const ex& part) { return function_name(part) == "G"; };
    try {
        ex number = any_subexpression(e, is_slow) ? e : e.subs(point).evalf();
        if (!is_a<numeric>(number))
            number = risch_evalf(e, ex_to<lst>(point));
        if (is_a<numeric>(number))
            return ex_to<numeric>(number);
    } catch (const std::exception&) { // a pole
        return std::nullopt;
    }
    return std::nullopt;
}

std::string judge_at(const integral_claim& claim, const ex& point) {
    ex given;
    try {
        given = exact_numbers(lst{claim.f, claim.a, claim.b}).subs(exact_numbers(point));
    } catch (const std::exception&) { // a pole
        return "unchecked";
    }
    const auto found =
        holds<GiNaC::integral>(given)
            ? cubature(GiNaC::integral(variable(), given.op(1), given.op(2), given.op(0)))
            : quadrature(given.op(0), given.op(1), given.op(2), claim.at_poles);
    if (found && std::isinf(found->mass)) {
        if (!claim.value)
            return "right";
        return number_at(*claim.value, point) ? "WRONG\tit diverges at " + to_text(point)
                                              : "unchecked";
    }
    if (!found || found->error > (claim.value ? 1e-3 : 1e-9))
        return "unchecked";
    if (claim.value) {
        const auto claimed = number_at(*claim.value, point);
        if (!claimed)
            return "unchecked";
        if (std::abs(rounded(*claimed) - found->value) <= (30 * found->error + 1e-9) * found->mass)
            return "right";
    }
    std::ostringstream fault;
    fault << "WRONG\tquadrature gives " << found->value << " at " << point;
    return fault.str();
}

/// GiNaC's subs would replace the variable of an inner integral too.
ex without_bound_variables(const ex& point, const ex& f) {
    lst kept;
    for (const ex& entry : point)
        if (!any_subexpression(f, [&](const ex& e) {
                return GiNaC::is_a<GiNaC::integral>(e) && e.op(0).is_equal(entry.lhs());
            }))
            kept.append(entry);
    return kept;
}

std::string judge_where(const integral_claim& claim, const ex& assumptions, exvector conditions) {
    conditions.insert(conditions.end(), assumptions.begin(), assumptions.end());
    const exvector parameters = symbols_of(lst{claim.f, claim.a, claim.b});
    std::string outcome = "unchecked";
    exset seen;
    for (const ex& point :
         sample_points(std::any_of(conditions.begin(), conditions.end(), is_wholeness))) {
        lst values;
        for (const ex& parameter : parameters)
            values.append(parameter.subs(point));
        const auto holds_here = [&](const ex& condition) { return is_met(condition, point); };
        if (!std::all_of(conditions.begin(), conditions.end(), holds_here) ||
            !seen.insert(values).second)
            continue;
        std::string here = judge_at(claim, without_bound_variables(point, claim.f));
        if (here.rfind("WRONG", 0) == 0)
            return here;
        if (here == "right") {
            outcome = here;
            testing::change_last_words("right");
        }
    }
    return outcome;
}

} // namespace risch::fuzz
