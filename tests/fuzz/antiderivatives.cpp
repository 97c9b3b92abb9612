// Indefinite integrals, alone and in combinations.
#include "archives.h"
#include "identities.h"
#include "support/expression.h"
#include "support/testing.h"
#include "topic.h"

#include <ginac-risch/risch.h>

namespace risch::fuzz {
namespace {

using testing::parse;

random_problem any_integrand(dice& d, const char* call) {
    const bool is_derivative = d.below(9) < (d.is_elementary() ? 4 : 3);
    const unsigned depth = (d.is_elementary() ? 2 : 1) + d.below(2);
    return {call,
            {d.fill(is_derivative ? "diff(#,x)" : "#", depth)},
            is_derivative && d.is_elementary()};
}

random_problem pose_integral(dice& d) {
    return any_integrand(d, "risch_integrate($0,x)");
}

random_problem pose_elementary(dice& d) {
    return any_integrand(d, "risch_elementary($0,x)");
}

random_problem pose_elliptic(dice& d) {
    return {"risch_integrate($0,x)",
            {d.fill("[[1|x|x^2|1/(x+@)|1/x^2]*([x^3+@|x^3+@*x|@*x^4+@|(@-x^2)*(@+x^2)|x^4+@*x^2+@|"
                    "x*(x+@)*(@-x)])^([-1|-1|1|-3]/2)|"
                    "[1|cos(x)|sin(x)^2]*(@+@*[sin(x)|cos(x)|sin(x)^2|cosh(x)])^([-1|1|3]/2)]")}};
}

random_problem pose_hypergeometric(dice& d) {
    return {"risch_integrate($0,x)",
            {d.fill("[x^[m|&]*(@+@*x^%)^[n|(1/3)|(-1/5)]|(x+@)^m*(@*x+@)^n[|/(x+@)]|"
                    "[sin|cos|tan|cosh](x)^n[|*cos(x)^m]|(@+@*[sin|exp|tan](x))^[n|(1/3)]|"
                    "x^m*[asin|atan|erf|Si|Ei](@*x)|x^m*log(@+x^%)]")}};
}

random_problem pose_function(dice& d) {
    const std::string call = d.library_function();
    return {"risch_integrate($0,x)", {d.fill("[1|x|x^2|x^3|1/x|x^&]*" + call + "[|||^2]")}};
}

random_problem pose_unknown(dice& d) {
    const std::string member = "unspecified(f,x,[0|1|2])";
    return {"risch_integrate($0,x)",
            {d.fill("[diff([#|" + member + "]*[exp|log|sqrt||](" + member + "+#),x)|x^%*" +
                    "repeated_integral(unspecified(f,x),x,n)]")}};
}

/// A negative order makes derivatives of repeated integrals.
ex with_derivatives(const ex& e) {
    const auto is_repeated = [](const ex& part) {
        return function_name(part) == "repeated_integral";
    };
    return any_subexpression(e, is_repeated) ? e.subs(parse("n==-6")) : e;
}

identity claim_of(const integral_result& result, const ex& f) {
    return {with_derivatives(result.value),
            result.status == status::solved ? 0 : with_derivatives(result.remainder),
            with_derivatives(f)};
}

reply indefinite_reply(const integral_result& result, const ex& f) {
    return {result.status, result.reason, result.answer,
            [=] { return judge_identities({claim_of(result, f)}); }};
}

reply ask_integral(const exvector& p) {
    return indefinite_reply(integrate(p[0], variable(), session_options()), p[0]);
}

reply ask_elementary(const exvector& p) {
    return indefinite_reply(integrate_elementary(p[0], variable(), session_options()), p[0]);
}

random_problem pose_why(dice& d) {
    return any_integrand(d, "risch_why($0,x)");
}

reply ask_why(const exvector& p) {
    const std::string text = to_text(risch_why(p[0], variable()));
    const auto starts = [&](const char* word) { return text.rfind(word, 0) == 0; };
    const status said = starts("solved")           ? status::solved
                        : starts("not elementary") ? status::impossible
                                                   : status::undecided;
    return {said, text, 0, [=]() -> std::string {
                return said == status::undecided || integrate(p[0], variable()).status == said
                           ? "right"
                           : "WRONG\tthe call itself ends otherwise";
            }};
}

/// The second part is a solution of the equation.
random_problem pose_declared(dice& d) {
    const std::vector<std::pair<std::string, std::string>> equations{
        {"x*unspecified(y,x)", "airy_ai(x)+airy_bi(x)/3"},
        {"-unspecified(y,x)-unspecified(y,x,1)/x", "bessel_j(0,x)"},
        {"x-4*unspecified(y,x)", "x/4+sin(2*x+1)"},
        {"-2*x*unspecified(y,x,1)", "2+erf(x)"}};
    const auto& [side, model] = d.pick(equations);
    return {"integrate_with_equations($0,x,$1)",
            {d.fill("[diff((#)*unspecified(y,x,[0|1])^[1|2],x)|x^%*unspecified(y,x)^[1|2]]"),
             "unspecified(y,x,2)==" + side, model}};
}

identity with_model(const identity& claim, const ex& model, const ex& scale) {
    return {modelled(claim.value, model, scale), modelled(claim.remainder, model, scale),
            modelled(claim.f, model, scale)};
}

reply ask_declared(const exvector& p) {
    const integral_result r = integrate_with_equations(p[0], variable(), p[1], session_options());
    return {r.status, r.reason, r.answer,
            [=] { return judge_identities({with_model(claim_of(r, p[0]), p[2], 1)}); }};
}

/// A derivative in the family whose members have t(k)' = t(k+1)/x.
std::string family_derivative(dice& d) {
    const std::string c = d.fill("(#)");
    const std::string q = d.fill("[|log|exp](unspecified(t,x,[0|1])^%+@*unspecified(t,x,[0|1|2]))");
    return "diff(" + c + ",x)*" + q + "+" + c + "*diff(" + q + ",x)/x";
}

function_family scaling_family() {
    return {[](unsigned k) { return unspecified(parse("t"), variable(), k); },
            [](unsigned) { return 1 / variable(); }, nullptr, true};
}

std::string judge_in_family(std::vector<identity> claims) {
    for (identity& claim : claims)
        claim = with_model(claim, parse("exp(x/3)"), variable());
    return judge_identities(claims);
}

random_problem pose_family(dice& d) {
    return {
        "integrate_with_family($0,x,{{unspecified(t,x,k),1/x}},k,1)", {family_derivative(d)}, true};
}

reply ask_family(const exvector& p) {
    const auto r = integrate_with_family(p[0], variable(), scaling_family(), session_options());
    return {r.status, r.reason, r.answer, [=] { return judge_in_family({claim_of(r, p[0])}); }};
}

template <class Judge>
reply parametric_reply(const parametric_result& result, const exvector& f, Judge judge) {
    std::vector<identity> claims;
    lst integrals;
    for (const auto& [c, integral] : result.basis) {
        claims.push_back(vanishing(integral, -combination(c, f), f));
        integrals.append(integral);
    }
    return {result.status == status::solved && claims.empty() ? status::impossible : result.status,
            result.reason, integrals, [=] { return judge(claims); }};
}

random_problem pose_parametric(dice& d) {
    const std::string f = d.fill("(#)", 2);
    return {
        "parametric_integrate({$0,$1},x)", {f, d.fill("diff(#,x)+2*", 2) + f}, d.is_elementary()};
}

reply ask_parametric(const exvector& p) {
    return parametric_reply(parametric_integrate(p, variable(), session_options()), p,
                            judge_identities);
}

random_problem pose_parametric_family(dice& d) {
    const std::string f = d.fill("(#)*unspecified(t,x,[0|1])^%");
    return {"parametric_integrate_with_family({$0,$1},x,{{unspecified(t,x,k),1/x}},k,1)",
            {f, family_derivative(d) + "+2*" + f},
            true};
}

reply ask_parametric_family(const exvector& p) {
    return parametric_reply(
        parametric_integrate_with_family(p, variable(), scaling_family(), session_options()), p,
        judge_in_family);
}

/// Some answers, to be written and read again.
std::string any_answer(dice& d) {
    const std::vector posers{pose_integral, pose_integral, pose_elliptic, pose_hypergeometric,
                             pose_function};
    return d.pick(posers)(d).parts[0];
}

reply copy_reply(const ex& original, const ex& copy) {
    return {status::solved, "a copy", original, [=]() -> std::string {
                if (copy.is_equal(original) || testing::have_equal_values(copy, original))
                    return "right";
                return testing::have_equal_values(original, original)
                           ? "WRONG\tit comes back as " + to_text(copy)
                           : "unchecked";
            }};
}

random_problem pose_archive(dice& d) {
    return {"/* through an archive */ risch_integrate($0,x)", {any_answer(d)}};
}

reply ask_archive(const exvector& p) {
    const ex answer = risch_integrate(p[0], variable());
    return copy_reply(answer, through_archive(answer));
}

random_problem pose_printing(dice& d) {
    return {"/* printed and read */ risch_integrate($0,x)", {any_answer(d)}};
}

/// Half of the texts go to GiNaC::parser, unless they hold what it does not know.
reply ask_printing(const exvector& p) {
    const ex answer = risch_integrate(p[0], variable());
    const std::string text = readable_text(answer);
    if (holds<GiNaC::fderivative>(answer)) // No parser reads D[0](f)(x).
        return copy_reply(answer, answer);
    if (text.find('{') != std::string::npos || holds<GiNaC::integral>(answer) ||
        text.size() % 2 == 0)
        return copy_reply(answer, parse(text));
    GiNaC::symtab names;
    for (const ex& name : parse("{x,a,b,c,m,n,f}"))
        names[to_text(name)] = name;
    return copy_reply(answer, GiNaC::parser(names)(text));
}

} // namespace

std::vector<topic> antiderivative_topics() {
    return {{"integral", 36, pose_integral, ask_integral},
            {"elementary", 14, pose_elementary, ask_elementary},
            {"elliptic", 4, pose_elliptic, ask_integral},
            {"hypergeometric", 4, pose_hypergeometric, ask_integral},
            {"function", 8, pose_function, ask_integral},
            {"unknown", 2, pose_unknown, ask_integral},
            {"why", 1, pose_why, ask_why},
            {"declared", 1, pose_declared, ask_declared},
            {"family", 1, pose_family, ask_family},
            {"parametric", 3, pose_parametric, ask_parametric},
            {"parametric-family", 1, pose_parametric_family, ask_parametric_family},
            {"archive", 2, pose_archive, ask_archive},
            {"printing", 4, pose_printing, ask_printing}};
}

} // namespace risch::fuzz
