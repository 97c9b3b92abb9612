// Definite integrals, their equations and series, and guarded values.
#include "archives.h"
#include "catalog/precision.h"
#include "identities.h"
#include "integral_claim.h"
#include "support/expression.h"
#include "topic.h"

#include <ginac-risch/risch.h>

namespace risch::fuzz {
namespace {

using testing::parse;

constexpr const char* definite_call = "risch_integrate($0,x,$1,$2,$3)";
constexpr const char* positive = "{a>0,b>0,c>0,n>0,t>0}";

/// The parts come from the patterns, in which semicolons divide them: "integrand;from;to".
random_problem over(dice& d, const char* call, const std::string& pattern,
                    const std::string& last_part, unsigned depth = 0) {
    random_problem problem{call, {}};
    std::istringstream parts(d.fill(pattern + ";" + last_part, depth));
    for (std::string part; std::getline(parts, part, ';');)
        problem.parts.push_back(part);
    return problem;
}

/// Runs a call on the integral p[0] from p[1] to p[2] under the assumptions p[3]. If the call says
/// that it diverges, that is judged instead.
reply unless_divergent(const exvector& p, poles at_poles, const std::function<reply()>& call) {
    try {
        return call();
    } catch (const std::domain_error& error) {
        const std::string message = error.what();
        if (message.find("diverge") == std::string::npos &&
            message.find("does not exist") == std::string::npos) {
            if (message.find("dirac") == std::string::npos)
                throw;
            return {status::undecided, message, 0};
        }
        return {status::impossible, message, 0, [=] {
                    return judge_where({p[0], p[1], p[2], std::nullopt, at_poles}, p[3], {});
                }};
    }
}

template <class Call> reply definite_reply(const exvector& p, poles at_poles, Call call) {
    return unless_divergent(p, at_poles, [&]() -> reply {
        const definite_result r = call();
        if (r.status != status::solved)
            return {r.status, r.reason, r.answer};
        return {r.status, r.reason, r.answer, [=] {
                    return judge_where({p[0], p[1], p[2], r.value, at_poles}, p[3], r.conditions);
                }};
    });
}

reply ask_definite(const exvector& p) {
    return definite_reply(p, poles::diverge, [&] {
        return integrate(p[0], variable(), p[1], p[2], ex_to<lst>(p[3]), session_options());
    });
}

random_problem pose_definite(dice& d) {
    return over(d, definite_call,
                "#;[0;1|-1;2|1;3|0;Pi|2;-3|1/3;1/2|-7;8|0;2*Pi|0;Infinity|1;Infinity|-Infinity;-1|"
                "-Infinity;Infinity|0;b|a;b]",
                "[{}|{a>0,b>0,c>0,n>0}|{a<0,b>0}]", 1 + d.below(3));
}

random_problem pose_transform(dice& d) {
    return over(
        d, definite_call,
        "[1|x|x^2|sqrt(x)|x^n|log(x)|1/sqrt(x)]*"
        "[exp(-~*x)|exp(-~*x)|exp(-~*x^2)|1/(x^2+~)^[1|2|(3/2)]|1/(x+~)^[2|(7/2)]|"
        "bessel_k(&,~*x)|erfc(~*x)|airy_ai(x)]*"
        "[1|sin(~*x)|cos(~*x)|bessel_j(&,~*x)|bessel_j([0|1],~*[x|sqrt(x)])|bessel_y(0,x)|"
        "bessel_i(&,x/4)|bessel_k(0,~*x)|struve_h([0|1],x)|struve_l(0,x/4)|erf(~*x)|Si(~*x)|"
        "Ci(x)|Ei(-~*x)|log(1+~*x)|atan(~*x)|exp(-~/x)|fresnel_s(sqrt(x))|gamma_upper(&,x)|"
        "hyp1f1(&,3/2,-x)|hyp2f1(1/3,&,2,-x)|laguerre_l(&,0,x/4)];0;Infinity",
        positive);
}

random_problem pose_contour(dice& d) {
    return over(d, definite_call,
                "[[1|cos(%*x)|sin(x)^2]*[1/(4+~*cos(x))^%|exp(@*cos(x))|log(4+~*cos(x))|"
                "cos(~*sin(x))|(4+~*sin(x))^&];[0;Pi|0;2*Pi|-Pi;3*Pi]|"
                "[x^%|x^n*x|sin(~*x)|x*cos(~*x)|x/(x^2+~)|x*log(x)]/"
                "[cosh(~*x)|sinh(~*x)|(exp(~*x)-1)|(exp(x)+~)|cosh(x)^2];0;Infinity|"
                "[1|x][|*cos(@*x)|*sin(~*x)]/[(x^2+~)^2|(x^4+~)|(x^2+x+3)/(x^2+~)|cosh(x)];"
                "-Infinity;Infinity|"
                "[1|x^%|x^n]*[log(x)^%|log(1-x)|Li2(x)|atan(x)|asin(x)|EllipticK(x)|(1-x)^&]*"
                "[1|log(1+x)|1/(1+x)|1/(1+x^2)|1/sqrt(1-x^2)|1/sqrt(1-x^4)|log(x)];0;1]",
                positive);
}

random_problem pose_whole(dice& d) {
    return over(d, definite_call,
                "[[1|x|x^2|exp(@*x)|abs(x-1)|[sin|cos](m*x)|cos(%*x)|sin(x)^%|1/(3+cos(x))]*"
                "[sin|cos](n*x);[0;Pi|-Pi;Pi|0;2*Pi]|"
                "[abs(sin(x))|sin(x)^2*x|exp(-x)*abs(cos(x))];0;n*Pi|"
                "[log(x)^n*x^m|x^n*(1-x)^m|(2*x-1)^n];0;1|"
                "[1|x|x^2]*[legendre_p(n,x)*[legendre_p(m,x)|exp(x)|x^m]|"
                "chebyshev_t(n,x)*chebyshev_t(m,x)/sqrt(1-x^2)|"
                "chebyshev_u(n,x)*chebyshev_u(m,x)*sqrt(1-x^2)|"
                "gegenbauer_c(n,3/2,x)*gegenbauer_c(m,3/2,x)*(1-x^2)|"
                "jacobi_p(n,1,a,x)*jacobi_p(m,1,a,x)*(1-x)*(1+x)^a];-1;1|"
                "[1|x|x^2]*hermite_h(n,x)*[hermite_h(m,x)|cos(~*x)|exp(x)]*exp(-x^2);"
                "-Infinity;Infinity|"
                "[1|x]*laguerre_l(n,a,x)*[laguerre_l(m,a,x)|exp(-~*x)]*x^a*exp(-x);0;Infinity]",
                "{integer(n),integer(m),a>0,b>0[|,n>0,m>0|,n>=0,m>=0|,n>=0,m>=0|,n>=0,m>n|"
                ",integer(n/2),n>=0,m>=0]}");
}

random_problem pose_piecewise(dice& d) {
    const std::string u = "[x|%*x|x/2+~|x^2|~-x|2*sin(x)]";
    return over(d, definite_call,
                "[[1|x|x^2|exp(-x)|cos(x)|1/(x+5)]*[floor(" + u + ")^[1|2]|ceil(" + u + ")|min(" +
                    u + ",~)|max(" + u + "," + u + ")|abs(" + u + "-1)|step(" + u + "-~)|" +
                    "(x-floor(x))*max(x,1)|dirac(" + u + "-5/7)];[0;3|-1;2|1/2;5/2|0;b|a;b|2;-1]|" +
                    "[floor(x)|ceil(x)^2|min(x,~)|(x-floor(x))]*exp(-[2|3]*x);0;Infinity]",
                "[{}|{a>0,b>0}]");
}

random_problem pose_nest(dice& d) {
    return over(d, definite_call,
                "[integral(y,[0,1|0,x|x,1|0,1-x],[1|x|y|x*y^2|log(x)|log(y)|log(1-y)]*"
                "[1/(1-x*y)|1/(1+x*y)|1/(~+x+y)^%|1/(x+y)|exp(~*x-y)|sin(x+~*y)|sqrt(x+y)|"
                "log(x+y)|1/(1+y)/(1+x)|min(x,y)]);0;1|"
                "integral(y,0,Infinity,[1|x|log(x)|log(1+y)]*[1/(1+x+y)^2/(~+x)/(1+y)|"
                "1/(1+x+y)^2/(~*x+y+x*y)|exp(-~*x-y)/(x+y)|exp(-x^2-~*y^2)]);0;Infinity|"
                "integral(y,0,[1|x|1-x],integral(z,0,[1|y],[1|z|log(z)|x*y]/"
                "[(1-x*y*z)|(1+x*y*z)|(1+x+y+z)^%|(1+y)/(~+z)]));0;1]",
                positive);
}

random_problem pose_principal_value(dice& d) {
    return over(d, "principal_value($0,x,$1,$2,$3)",
                "[[1|x|x^2|exp(x)|log(x+2)|sqrt(x+1)|cos(x)]/[(x-~)|(x^2-~)|(x-1)/(x-~)|x|(x-1)^%];"
                "[-1;4|0;4|4;-1/2]|[exp(-~*x)|1/(x+~)|1/(x^2+1)|1/sqrt(x)|log(x)/(x+1)|sin(x)]/"
                "[(x-~)|(x^2-~)];0;Infinity|[exp(-x^2)|1/(x^2+~)|cos(%*x)]/(x-@);"
                "-Infinity;Infinity|[1|x|cos(x)]/(cos(x)-1/%);0;Pi]",
                positive);
}

reply ask_principal_value(const exvector& p) {
    return definite_reply(p, poles::principal_value, [&] {
        return principal_value(p[0], variable(), p[1], p[2], ex_to<lst>(p[3]), session_options());
    });
}

/// The next of the integrands that an equation combines.
using successor = std::function<ex(const ex&)>;

reply telescoping_reply(const telescoping_result& r, const exvector& p, const successor& next) {
    if (r.coefficients.empty())
        return {r.status, r.reason, 0};
    return {r.status, r.reason, r.answer, [=] {
                // An end that moves is made a fixed one.
                const ex scale = p[2].has(parse("t")) ? p[2] : 1;
                exvector integrands{scale * p[0].subs(variable() == scale * variable())};
                while (integrands.size() < r.coefficients.size())
                    integrands.push_back(next(integrands.back()));
                return judge_where(
                    {combination(r.coefficients, integrands), p[1], p[2] / scale, r.right_side},
                    p[3], r.conditions);
            }};
}

random_problem pose_integral_ode(dice& d) {
    return over(d, "integral_ode($0,x,$1,$2,t,$3)",
                "[[1|x|sqrt(x)|1/(x+~)|1/(x^2+~)]*[exp(-t*x)|exp(-t*x^2-x)|exp(-x^%)*cos(t*x)|"
                "exp(-x-t/x)|exp(-x)/(x+t)|exp(-x)*bessel_j(0,t*x)];0;Infinity|"
                "[1|x|1/sqrt(1-x^2)|sqrt(x)|1/(1+x)]*[exp(@*t*x^[1|2])|sin(t*x)|(1+t*x^[1|2])^&|"
                "log(1+t*x)|atan(t*x)];0;1|[exp|cos](t*[sin|cos](x))*[1|cos(x)|sin(x)^2];0;Pi|"
                "[exp(@*x^[1|2])|sin(x)|1/(1+x)]*[(t-x)^[(1/2)|(-1/2)|2]|exp(t*x)|1];0;t]",
                positive);
}

reply ask_integral_ode(const exvector& p) {
    const ex t = parse("t");
    return unless_divergent(p, poles::diverge, [&] {
        return telescoping_reply(
            integral_ode(p[0], variable(), p[1], p[2], t, ex_to<lst>(p[3]), session_options()), p,
            [=](const ex& f) { return f.diff(ex_to<symbol>(t)); });
    });
}

random_problem pose_recurrence(dice& d) {
    return over(d, "integral_recurrence($0,x,$1,$2,n,$3)",
                "[[x|(1-x)|(1-x^2)|(x+~)|(x*(1-x))]^n*[exp(@*x)|1/(x+~)|1/(x^2+~)|sqrt(1+x)|sin(x)|"
                "log(x)|exp(-x^2)];0;1|x^n*[exp(-~*x^%)|exp(-x^2-~*x)|exp(-x)/(x+~)|exp(-x-1/x)|"
                "bessel_k(0,x)];0;Infinity|(x^%+~)^(-n-2);0;[1|Infinity]|"
                "[sin(x)|cos(x)|tan(x/2)|(~+cos(x))]^n*[1|x|cos(x)];0;Pi/2]",
                positive);
}

reply ask_recurrence(const exvector& p) {
    const ex n = parse("n");
    return unless_divergent(p, poles::diverge, [&] {
        return telescoping_reply(integral_recurrence(p[0], variable(), p[1], p[2], n,
                                                     ex_to<lst>(p[3]), session_options()),
                                 p, [=](const ex& f) { return f.subs(n == n + 1); });
    });
}

random_problem pose_integral_relations(dice& d) {
    return over(d, "integral_relations({$0,x*$0,x^2*$0,x^3*$0},x,$1,$2,$3)",
                "[[x^n*exp(-~*x)|exp(-~*x^[2|3])|exp(-x^2+@*x)|exp(-x)/(x+~)|exp(-x)*log(x)];0;"
                "Infinity|[x^n*(1-x)^a|1/sqrt(x^3+~)|exp(@*x^2)|sin(x)/(x+~)|x^n/(x+~)|(#)];"
                "[0;1|1/3;1/2]]",
                positive, 1);
}

/// e with its integrand for each integral, or with 0.
ex without_integrals(const ex& e, bool keeps_integrands) {
    return bottom_up(e, [&](const ex& part) {
        return !is_a<GiNaC::integral>(part) ? part : keeps_integrands ? part.op(3) : 0;
    });
}

reply ask_integral_relations(const exvector& p) {
    const ex x = variable();
    const exvector f{p[0], x * p[0], pow(x, 2) * p[0], pow(x, 3) * p[0]};
    return unless_divergent(p, poles::diverge, [&]() -> reply {
        const relations_result r =
            integral_relations(f, x, p[1], p[2], ex_to<lst>(p[3]), session_options());
        ex generic = 0; // one combination of the equations stands for all
        for (const ex& equation : r.equations)
            generic = generic / GiNaC::Pi + equation.lhs() - equation.rhs();
        if (r.equations.empty())
            return {r.status, r.reason, 0};
        return {r.status, r.reason, r.equations.size(), [=] {
                    const ex rest = without_integrals(generic, false);
                    return judge_where({without_integrals(generic, true) - rest, p[1], p[2], -rest},
                                       p[3], r.conditions);
                }};
    });
}

/// The fourth part is analytic on the range.
random_problem pose_series(dice& d) {
    return over(d, "integral_series($0*integral(x,0,1,x^($1)*(1-x)^($2)*$3),eps,2,{a>0,b>0})",
                "[1|1|tgamma(1+eps)|1/eps|tgamma(eps)];[|-]%*eps-[0|1|1|2];[0|eps|2*eps-1|-eps-1]",
                "[1|x|(1+~*x)^(-%)|(1+x)^(eps-1)|(~+x)^(-%*eps)|log(1+x)|1/(2-x)|(x+eps)/(1+x)]");
}

/// The integral of x^s*g from 0 to 1/2, continued to s > -3 by taking off two terms of g.
std::optional<ex> continued_half(const ex& s, const ex& g) {
    const auto x = ex_to<symbol>(variable());
    const ex height = g.subs(x == 0);
    const ex slope = g.diff(x).subs(x == 0);
    const ex half = numeric(1, 2);
    const auto rest = quadrature(pow(x, s) * (g - height - slope * x), 0, half);
    if (!rest || rest->error > 1e-9)
        return std::nullopt;
    return height * pow(half, s + 1) / (s + 1) + slope * pow(half, s + 2) / (s + 2) +
           exact_numbers(numeric(rest->value.real()));
}

reply ask_series(const exvector& p) {
    const ex x = variable();
    const ex e = p[0] * GiNaC::integral(x, 0, 1, pow(x, p[1]) * pow(1 - x, p[2]) * p[3]);
    const definite_result r =
        integral_series(e, parse("eps"), 2, ex_to<lst>(parse("{a>0,b>0}")), session_options());
    if (r.status != status::solved)
        return {r.status, r.reason, 0};
    const ex sum = is_a<GiNaC::pseries>(r.answer) ? series_to_poly(r.answer) : r.answer;
    return {r.status, r.reason, sum, [=]() -> std::string {
                // The last term is near 1e-5 there, and the first that is left out near 1e-10.
                const ex point = parse("{eps==1/100000,a==7/11,b==13/7}");
                const ex s = p[1].subs(point);
                const ex t = p[2].subs(point);
                const ex g = p[3].subs(point);
                const auto left = continued_half(s, pow(1 - x, t) * g);
                const auto right = continued_half(t, pow(1 - x, s) * g.subs(x == 1 - x));
                const auto miss =
                    left && right ? number_at(sum - p[0] * (*left + *right), point) : std::nullopt;
                return !miss               ? "unchecked"
                       : abs(*miss) < 1e-6 ? "right"
                                           : "WRONG\tit is off by " + to_text(*miss);
            }};
}

/// The fourth part is a point, often one at which the closed form fails or cancels.
random_problem with_point(dice& d, const char* call) {
    const std::string value =
        "[0|1|-1|2|-2|1/2|-1/2|3|0.000001|1.0e-12|1.000000001|0.3|I|1/2+I|-7]";
    return over(d, call,
                "[[1|x|x^4|sin(b*x)|exp(b*x)]*[exp(a*x)|cos(a*x)|sin(a*x)|1/(x+a)|1/(1+a*x)^2|"
                "log(1+a*x)|x^a*log(x)|1/(x^2+a)|sqrt(1+a*x)|abs(x-a)|1/(x+a)/(x+b)|exp(-a*x^2)|"
                "atan(a*x)];[0;1|0;1|1;2|0;Pi|-1;1|0;b]|[exp(-x)*cos(a*x)|cos(a*x)/(1+x^2)|"
                "1/(x^2+a^2)/(x^2+b^2)|exp(-x^2+a*x)];0;Infinity]",
                "{a==" + value + ",b==" + value + "}");
}

/// For a number that stands for the integral at the point p[3].
reply number_reply(const exvector& p, const std::function<ex()>& compute) {
    std::optional<ex> number;
    std::string reason = "evalf";
    try {
        number = compute().evalf();
    } catch (const std::domain_error& error) {
        reason = error.what();
    } catch (const std::runtime_error& error) {
        return {status::undecided, error.what(), 0};
    }
    return {number ? status::solved : status::impossible, reason, number.value_or(0), [=] {
                return judge_at({p[0], p[1], p[2], number}, p[3]);
            }};
}

reply guarded_reply(const exvector& p, const std::function<ex(const ex&)>& at_point) {
    const ex value = ex(GiNaC::integral(variable(), p[1], p[2], p[0])).eval_integ();
    if (holds<GiNaC::integral>(value))
        return {status::undecided, "the integral stays", 0};
    return number_reply(p, [&] { return at_point(value); });
}

random_problem pose_guarded(dice& d) {
    return with_point(d, "evalf(subs(eval_integ(integral(x,$1,$2,$0)),$3))");
}

reply ask_guarded(const exvector& p) {
    return guarded_reply(p, [&](const ex& v) { return v.subs(p[3]); });
}

random_problem pose_guarded_steps(dice& d) {
    return with_point(
        d, "evalf(subs(subs(evalf(eval_integ(integral(x,$1,$2,$0))),op($3,0)),op($3,1)))");
}

reply ask_guarded_steps(const exvector& p) {
    return guarded_reply(p,
                         [&](const ex& v) { return v.evalf().subs(p[3].op(0)).subs(p[3].op(1)); });
}

random_problem pose_guarded_archive(dice& d) {
    return with_point(d,
                      "evalf(subs(/* through an archive */ eval_integ(integral(x,$1,$2,$0)),$3))");
}

reply ask_guarded_archive(const exvector& p) {
    return guarded_reply(p, [&](const ex& v) { return through_archive(v).subs(p[3]); });
}

random_problem pose_plain(dice& d) {
    random_problem problem =
        with_point(d, "evalf(subs(risch_plain(eval_integ(integral(x,$1,$2,$0))),$3))");
    problem.parts[3] = "{a==17/7,b==14/11}"; // nothing tests the conditions now
    if (problem.parts[1] == "-1")
        problem.parts[1] = "0";
    return problem;
}

reply ask_plain(const exvector& p) {
    return guarded_reply(p, [&](const ex& v) {
        const digits_scope precision(40);
        return risch_plain(v).subs(p[3]).evalf();
    });
}

random_problem pose_numerical(dice& d) {
    d.avoid_decimals();
    return over(d, "evalf(subs(integral(x,$1,$2,$0),$3))",
                "[#;[0;1|-1;2|1/3;1/2|1;3]|(#)*exp(-x^2);[0|1];Infinity]",
                "{a==7/11,b==13/7,c==3/17,n==19/7}", 1 + d.below(2));
}

reply ask_numerical(const exvector& p) {
    return number_reply(
        p, [&] { return ex(GiNaC::integral(variable(), p[1], p[2], p[0])).subs(p[3]); });
}

} // namespace

std::vector<topic> definite_topics() {
    return {{"definite", 18, pose_definite, ask_definite},
            {"transform", 7, pose_transform, ask_definite},
            {"contour", 6, pose_contour, ask_definite},
            {"whole", 6, pose_whole, ask_definite},
            {"piecewise", 6, pose_piecewise, ask_definite},
            {"nest", 4, pose_nest, ask_definite},
            {"principal-value", 4, pose_principal_value, ask_principal_value},
            {"integral-ode", 3, pose_integral_ode, ask_integral_ode},
            {"recurrence", 3, pose_recurrence, ask_recurrence},
            {"integral-relations", 2, pose_integral_relations, ask_integral_relations},
            {"integral-series", 3, pose_series, ask_series},
            {"guarded", 4, pose_guarded, ask_guarded},
            {"guarded-steps", 2, pose_guarded_steps, ask_guarded_steps},
            {"guarded-archive", 2, pose_guarded_archive, ask_guarded_archive},
            {"plain", 1, pose_plain, ask_plain},
            {"numerical", 3, pose_numerical, ask_numerical}};
}

} // namespace risch::fuzz
