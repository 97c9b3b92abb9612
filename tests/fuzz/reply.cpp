#include "reply.h"

#include "catalog/precision.h"
#include "quadrature.h"
#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <sstream>

namespace risch::fuzz {
namespace {

using GiNaC::ex;
using GiNaC::numeric;
using testing::parse;

/// The claim f = d(value)/dx + remainder.
struct identity {
    ex value;
    ex remainder;
    ex f;
};

std::string judge_identities(const std::vector<identity>& claims) {
    std::string outcome = "right";
    for (const auto& [value, remainder, f] : claims) {
        if (holds<GiNaC::integral>(GiNaC::lst{value, f})) // GiNaC gives it eight digits at best
            return "unchecked";
        const auto [verdict, detail] = testing::judge_partial_integral(
            value, exact_numbers(remainder), exact_numbers(f), parse("x"));
        if (verdict == testing::verdict::wrong)
            return "WRONG\t" + detail;
        if (verdict == testing::verdict::unchecked)
            outcome = "unchecked";
    }
    return outcome;
}

reply indefinite_reply(const integral_result& result, const ex& f) {
    const ex remainder = result.status == status::solved ? 0 : result.remainder;
    return {result.status, result.reason, result.answer, [=] {
                return judge_identities({{result.value, remainder, f}});
            }};
}

/// Values of the parameters at which all the relations are seen to hold.
std::vector<ex> points_where(const GiNaC::exvector& relations) {
    std::vector<ex> points;
    for (const char* text :
         {"{a==7/11,b==13/7,c==3/17,n==19/7}", "{a==-12/5,b==5/9,c==-4/3,n==-2/7}"}) {
        const ex point = parse(text);
        const auto is_true = [&](const ex& relation) {
            const ex tested = relation.subs(point).evalf();
            return GiNaC::is_a<GiNaC::relational>(tested) && symbols_of(tested).empty() &&
                   static_cast<bool>(GiNaC::ex_to<GiNaC::relational>(tested));
        };
        if (std::all_of(relations.begin(), relations.end(), is_true))
            points.push_back(point);
    }
    return points;
}

/// Compares a value with quadrature; no value claims that the integral diverges.
std::string judge_definite(const ex& arguments, const std::optional<ex>& value,
                           GiNaC::exvector conditions) {
    const ex assumptions = arguments.op(4);
    conditions.insert(conditions.end(), assumptions.begin(), assumptions.end());
    std::string outcome = "unchecked";
    for (const ex& point : points_where(conditions)) {
        const ex given = exact_numbers(arguments).subs(point);
        const auto found = quadrature(given.op(0), given.op(1), given.op(2), given.op(3));
        if (!found || found->error > (value ? 1e-3 : 1e-9))
            continue;
        std::ostringstream fault;
        fault << "WRONG\tquadrature gives " << found->value << " at " << point;
        if (!value)
            return fault.str();
        const digits_scope precision(100);
        const ex number = value->subs(point).evalf();
        if (!GiNaC::is_a<numeric>(number))
            continue;
        const std::complex<double> claimed(GiNaC::ex_to<numeric>(number).real().to_double(),
                                           GiNaC::ex_to<numeric>(number).imag().to_double());
        if (std::abs(claimed - found->value) > (30 * found->error + 1e-9) * found->mass)
            return fault.str();
        outcome = "right";
    }
    return outcome;
}

reply ask_definite(const ex& a) {
    try {
        const definite_result result =
            integrate(a.op(0), a.op(1), a.op(2), a.op(3), GiNaC::ex_to<GiNaC::lst>(a.op(4)),
                      session_options());
        return {result.status, result.reason, result.answer, [=]() -> std::string {
                    return result.status == status::solved
                               ? judge_definite(a, result.value, result.conditions)
                               : "unchecked";
                }};
    } catch (const std::domain_error& error) {
        if (std::string(error.what()).find("diverge") == std::string::npos)
            throw;
        return {status::impossible, error.what(), 0,
                [=] { return judge_definite(a, std::nullopt, {}); }};
    }
}

reply ask_equation(const ex& f, const ex& sides, const ex& x) {
    const equation_result result = solve_risch_equation(f, sides, x, session_options());
    // Both sides of each identity get this, so that it is judged where all three are real.
    const ex generic = sides.op(0) + GiNaC::Pi * sides.op(1) + GiNaC::Euler * f;
    std::vector<identity> claims;
    GiNaC::lst solutions;
    bool has_known_one = false;
    for (const auto& [c, y] : result.basis) {
        claims.push_back({y, generic + f * y - c[0] * sides.op(0) - c[1] * sides.op(1), generic});
        solutions.append(y);
        has_known_one = has_known_one || !c[0].is_zero();
    }
    return {result.status == status::solved && !has_known_one ? status::impossible : result.status,
            result.reason, solutions, [=] { return judge_identities(claims); }};
}

reply ask_relations(const ex& f, const ex& x) {
    const parametric_result result = parametric_integrate({f.op(0), f.op(1)}, x, session_options());
    const ex generic = f.op(0) + GiNaC::Pi * f.op(1);
    std::vector<identity> claims;
    GiNaC::lst integrals;
    for (const auto& [c, integral] : result.basis) {
        claims.push_back({integral, generic - c[0] * f.op(0) - c[1] * f.op(1), generic});
        integrals.append(integral);
    }
    return {result.status == status::solved && claims.empty() ? status::impossible : result.status,
            result.reason, integrals, [=] { return judge_identities(claims); }};
}

reply ask_membership(const ex& u, const ex& v, const ex& x) {
    const membership_result result = subfield_membership({u}, v, x, session_options());
    const ex written = result.status == status::solved ? result.witness.subs(result.generators) : v;
    return {result.status, result.reason, written, [=] {
                return judge_identities({{0, written + GiNaC::Pi * u, v + GiNaC::Pi * u}});
            }};
}

} // namespace

reply ask(question asked, const ex& arguments) {
    const ex f = arguments.op(0);
    switch (asked) {
    case question::integral:
        return indefinite_reply(integrate(f, arguments.op(1), session_options()), f);
    case question::elementary:
        return indefinite_reply(integrate_elementary(f, arguments.op(1), session_options()), f);
    case question::definite:
        return ask_definite(arguments);
    case question::equation:
        return ask_equation(f, arguments.op(1), arguments.op(2));
    case question::relations:
        return ask_relations(f, arguments.op(1));
    default:
        return ask_membership(f, arguments.op(1), arguments.op(2));
    }
}

} // namespace risch::fuzz
