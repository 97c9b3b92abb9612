// Linear differential equations. Most are built from a solution.
#include "identities.h"
#include "support/expression.h"
#include "topic.h"

#include <ginac-risch/risch.h>

#include <algorithm>

namespace risch::fuzz {
namespace {

/// The claim f[0]*y + f[1]*y' + ... = g. An integral that is left in y may have any constant, so it
/// is given the value 1 once it has been differentiated.
identity solves(const exvector& f, const ex& y, const ex& g, exvector inputs) {
    const auto is_left_over = [](const ex& e) {
        return function_name(e) == "nonelementary_integral" ||
               function_name(e) == "unevaluated_integral";
    };
    exmap constants;
    for (const ex& integral : subexpressions(y, is_left_over))
        constants[integral] = 1;
    inputs.insert(inputs.end(), f.begin(), f.end());
    if (constants.empty() && f.size() == 2 && f[1].is_equal(1))
        return vanishing(y, f[0] * y - g, inputs);
    ex rest = -g;
    for (unsigned i = 0; i < f.size(); ++i)
        rest += f[i] * replace(y.diff(ex_to<symbol>(variable()), i), constants);
    // GiNaC has only formal derivatives of csgn and step.
    rest = bottom_up(rest, [](const ex& e) { return is_a<GiNaC::fderivative>(e) ? 0 : e; });
    return vanishing(0, rest, inputs);
}

bool has_first_side(const equation_solution& solution) {
    return !solution.c[0].is_zero();
}

/// The first right side is known to have a solution.
reply planted_reply(const equation_result& result,
                    const std::function<std::vector<identity>(const equation_solution&)>& claims) {
    lst solutions;
    for (const equation_solution& solution : result.basis)
        solutions.append(solution.y);
    const bool lacks_it = std::none_of(result.basis.begin(), result.basis.end(), has_first_side);
    return {result.status == status::solved && lacks_it ? status::impossible : result.status,
            result.reason, solutions, [=] {
                std::vector<identity> all;
                for (const equation_solution& solution : result.basis)
                    for (const identity& claim : claims(solution))
                        all.push_back(claim);
                return judge_identities(all);
            }};
}

reply scalar_reply(const equation_result& result, const exvector& f, const exvector& sides) {
    return planted_reply(result, [=](const equation_solution& s) {
        return std::vector{solves(f, s.y, combination(s.c, sides), sides)};
    });
}

random_problem pose_risch_equation(dice& d) {
    const std::string f = d.fill("(#)", 1);
    const std::string y = d.fill("(#)", 2);
    return {"rde_solve($0,{$1,$2},x)", {f, "diff(" + y + ",x)+" + f + "*" + y, y}, true};
}

reply ask_risch_equation(const exvector& p) {
    return scalar_reply(solve_risch_equation(p[0], lst{p[1], p[2]}, variable(), session_options()),
                        {p[0], 1}, {p[1], p[2]});
}

random_problem pose_linear_equation(dice& d) {
    d.keep_elementary();
    const std::string f0 = d.fill("(#)", d.below(2));
    const std::string f1 = d.fill("[0|(#)]");
    const std::string f2 = d.fill("[1|x|(x^2+@)]");
    const std::string y = d.fill("(#)", 1 + d.below(2));
    return {"lode_solve($0,{$1,$2},x)",
            {"{" + f0 + "," + f1 + "," + f2 + "}",
             f0 + "*" + y + "+" + f1 + "*diff(" + y + ",x)+" + f2 + "*diff(diff(" + y + ",x),x)",
             y},
            true};
}

reply ask_linear_equation(const exvector& p) {
    const exvector f = entries(p[0]);
    return scalar_reply(solve_linear_equation(f, lst{p[1], p[2]}, variable(), session_options()), f,
                        {p[1], p[2]});
}

random_problem pose_system(dice& d) {
    d.keep_elementary();
    const std::vector y{d.fill("(#)", 1), d.fill("(#)", 1)};
    const auto row = [&](const std::string& own) {
        const std::string left = d.fill("[0|@|(#)|@/x]");
        const std::string right = d.fill("[0|@|(#)|@/x]");
        return std::pair{"[" + left + "," + right + "]", "[diff(" + own + ",x)+" + left + "*" +
                                                             y[0] + "+" + right + "*" + y[1] + "]"};
    };
    const auto [first, first_side] = row(y[0]);
    const auto [second, second_side] = row(y[1]);
    return {"rde_solve($0,{$1,$2},x)",
            {"[" + first + "," + second + "]", "[" + first_side + "," + second_side + "]",
             "[[" + y[0] + "],[" + y[1] + "]]"},
            true};
}

reply ask_system(const exvector& p) {
    const equation_result result =
        solve_risch_equation(p[0], lst{p[1], p[2]}, variable(), session_options());
    return planted_reply(result, [=](const equation_solution& s) {
        exvector inputs;
        for (const ex& part : p)
            inputs.insert(inputs.end(), part.begin(), part.end());
        std::vector<identity> rows;
        for (std::size_t i = 0; i < 2; ++i)
            rows.push_back(vanishing(s.y.op(i),
                                     p[0].op(2 * i) * s.y.op(0) + p[0].op(2 * i + 1) * s.y.op(1) -
                                         combination(s.c, {p[1].op(i), p[2].op(i)}),
                                     inputs));
        return rows;
    });
}

/// The last part is the number of Liouvillian solutions that there are at least.
random_problem pose_liouvillian(dice& d) {
    const char* call = "liouvillian_solve($0,$1,x)";
    const std::string side = d.fill("[0|0|0|1|x|exp(x)|1/x]");
    const std::string r = d.fill("([@|@*x|@/x|@/(x+@)|@+@/x|x/(x^2+@)])");
    const std::string s = d.fill("([@|@*x|@/x|@/x^2|x+@|1/(x^2+@)])");
    switch (d.below(6)) {
    case 0:
    case 1: // (D+r)*(D+s)
        return {call,
                {"{diff(" + s + ",x)+" + r + "*" + s + "," + r + "+" + s + ",1}", side, "2"},
                true};
    case 2: // the exponentials of the integrals of both roots of s
        return {call, {"{-2*" + s + "^2,-diff(" + s + ",x),2*" + s + "}", side, "2"}, true};
    case 3:
        return {call,
                {d.fill("[{@,@,1}|{@,@*x,x^2}|{@,@,@,1}|{@,-x,1-x^2}|{@*exp(2*x),-1,1}|"
                        "{@*x^2-[1|9|25]/4,x,x^2}]"),
                 side, "2"},
                true};
    case 4: // Gauss's equation, with exponents that differ by 1/2, 1/3 and 1/k
        return {call, {d.fill("{(1/[4|9|16|25|49]-1/36)/4,1/2-7*x/6,x*(1-x)}"), "0", "0"}};
    default:
        return {call, {d.fill("{#,[0|#],[1|x|x^2]}"), side, "0"}};
    }
}

reply ask_liouvillian(const exvector& p) {
    const exvector f = entries(p[0]);
    const equation_result result = liouvillian_solve(f, p[1], variable(), session_options());
    const auto found =
        std::count_if(result.basis.begin(), result.basis.end(), std::not_fn(has_first_side));
    const bool is_short = result.status == status::solved && found < ex_to<numeric>(p[2]).to_int();
    return {is_short ? status::impossible : result.status, result.reason, result.answer, [=] {
                std::vector<identity> claims;
                claims.reserve(result.basis.size());
                for (const auto& [c, y] : result.basis)
                    claims.push_back(solves(f, y, c[0] * p[1], {p[1]}));
                return judge_identities(claims);
            }};
}

} // namespace

std::vector<topic> equation_topics() {
    return {{"risch-equation", 3, pose_risch_equation, ask_risch_equation},
            {"linear-equation", 2, pose_linear_equation, ask_linear_equation},
            {"system", 3, pose_system, ask_system},
            {"liouvillian", 5, pose_liouvillian, ask_liouvillian}};
}

} // namespace risch::fuzz
