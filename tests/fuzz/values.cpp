// Numbers and code from expressions, the registered functions themselves, and bad arguments.
#include "catalog/precision.h"
#include "identities.h"
#include "quadrature.h"
#include "support/c_program.h"
#include "support/expression.h"
#include "support/testing.h"
#include "topic.h"

#include <ginac-risch/risch.h>

#include <sstream>

namespace risch::fuzz {
namespace {

using testing::parse;

/// GiNaC's evalf, after decimals have been put in.
std::optional<numeric> reference(const ex& e, const ex& point, long digits) {
    const digits_scope precision(digits);
    try {
        exmap decimals;
        for (const ex& equation : point)
            decimals[equation.lhs()] = equation.rhs().evalf();
        const ex value = e.subs(decimals).evalf();
        if (is_a<numeric>(value))
            return ex_to<numeric>(value);
    } catch (...) { // a pole, an overflow or GiNaC::dunno
        return std::nullopt;
    }
    return std::nullopt;
}

bool is_within(const numeric& a, const numeric& b, double tolerance) {
    return abs(a - b) <= numeric(tolerance) * abs(b) + numeric(1e-45);
}

/// Rounding can cancel, or choose the side of a cut, so a claim is wrong only if many precisions
/// agree on another number.
std::string judge_number(const ex& claimed, const ex& e, const ex& point, double tolerance) {
    if (!is_a<numeric>(claimed) || holds<GiNaC::integral>(e))
        return "unchecked";
    std::optional<numeric> last;
    bool is_steady = true;
    for (long digits = 60; digits <= 200; digits += 20) {
        const auto value = reference(e, point, digits);
        if (!value)
            return "unchecked";
        if (is_within(ex_to<numeric>(claimed), *value, tolerance))
            return "right";
        is_steady = is_steady && (!last || is_within(*last, *value, tolerance));
        last = value;
    }
    return is_steady ? "WRONG\tevalf gives " + to_text(*last) : "unchecked";
}

/// A call may refuse a number or a function, with one of these exceptions.
reply unless_refused(const std::function<reply()>& call) {
    try {
        return call();
    } catch (const std::invalid_argument& error) {
        return {status::undecided, error.what(), 0};
    } catch (const std::runtime_error& error) {
        return {status::undecided, error.what(), 0};
    }
}

/// Its numbers are doubles, and those of a real point are at no corner of the generated functions.
std::string some_point(dice& d, bool may_be_complex) {
    return d.fill("{x==[53|-37|171|-301|419]/128") +
           (may_be_complex ? d.fill("[||+45/64*I|-99/64*I]") : "") +
           d.fill(",a==[|-]83/64,b==29/64,c==-147/64,n==[45|-19|173]/64}");
}

random_problem formula_at_point(dice& d, const char* call, bool may_be_complex) {
    d.avoid_decimals();
    const std::string e = d.below(2) == 0 ? d.fill("#", 2) : d.library_function();
    // The second form cancels twenty digits.
    return {
        call,
        {d.below(4) > 0 ? e : "(exp((" + e + ")/10^20)-1)*10^20", some_point(d, may_be_complex)}};
}

random_problem pose_evalf(dice& d) {
    return formula_at_point(d, "Digits=30: risch_evalf($0,$1)", true);
}

reply ask_evalf(const exvector& p) {
    return unless_refused([&]() -> reply {
        const digits_scope precision(30);
        const ex value = risch_evalf(p[0], ex_to<lst>(p[1]));
        return {status::solved, "balls", value,
                [=] { return judge_number(value, p[0], p[1], 1e-28); }};
    });
}

lst symbols_at(const ex& point) {
    lst symbols;
    for (const ex& equation : point)
        symbols.append(equation.lhs());
    return symbols;
}

reply double_reply(std::complex<double> z, const exvector& p, double tolerance) {
    if (!std::isfinite(std::abs(z)) || std::abs(z) < 1e-300)
        return {status::undecided, "no number", 0};
    const ex value = exact_numbers(z.real() + GiNaC::I * z.imag());
    return {status::solved, "doubles", value,
            [=] { return judge_number(value, p[0], p[1], tolerance); }};
}

random_problem pose_compile(dice& d) {
    return formula_at_point(d, "/* by risch::compile */ risch_evalf($0,$1)", true);
}

reply ask_compile(const exvector& p) {
    std::vector<std::complex<double>> arguments;
    for (const ex& equation : p[1])
        arguments.push_back(rounded(ex_to<numeric>(equation.rhs())));
    return unless_refused([&] {
        return double_reply(compile(p[0], symbols_at(p[1])).complex_value(arguments), p, 1e-14);
    });
}

random_problem pose_c(dice& d) {
    d.avoid_decimals();
    return {"risch_c($0,{x,a,b,c,n}) /* at $1 */",
            {d.below(2) == 0 ? d.fill("#", 2) : d.library_function(), some_point(d, false)}};
}

reply ask_c(const exvector& p) {
    return unless_refused([&]() -> reply {
        std::ostringstream call;
        call.precision(17);
        for (const ex& equation : p[1])
            call << (call.tellp() == 0 ? "f(" : ",") << ex_to<numeric>(equation.rhs()).to_double();
        const auto z =
            testing::values_in_c(risch_c(p[0], symbols_at(p[1])), {call.str() + ")"}).at(0);
        const auto exact = reference(p[0], p[1], 60);
        const auto coarse = reference(p[0], p[1], 17);
        if (!exact || !coarse || !is_within(*coarse, *exact, 1e-15)) // the C may lose digits too
            return {status::solved, "C", 0};
        if (std::isnan(z.real()) && exact->is_real() && abs(*exact) < 1e30)
            return {status::solved, "C", *exact, [] { return "WRONG\tthe C gives NaN"; }};
        return double_reply(z, p, 1e-7);
    });
}

random_problem pose_derivative(dice& d) {
    return {"diff($0,x)", {d.library_function()}};
}

reply ask_derivative(const exvector& p) {
    const ex slope = p[0].diff(ex_to<symbol>(variable()));
    if (holds<GiNaC::fderivative>(slope))
        return {status::undecided, "a formal derivative", slope};
    return {status::solved, "diff", slope, [=] { return judge_identities({{p[0], 0, slope}}); }};
}

random_problem function_at(dice& d, const char* call, const char* point) {
    d.avoid_decimals();
    return {call, {d.library_function(), d.fill(point)}};
}

random_problem pose_special_value(dice& d) {
    return function_at(d, "evalf(subs($0,$1))",
                       "{x==[0|1|-1|1/2|2|-3/2|I|5/8],a==[1|-1/2|2],b==2,c==1/2,"
                       "n==[0|1|2|5|-1|-2|1/2|-1/2|3/2|-5/2]}");
}

reply ask_special_value(const exvector& p) {
    try {
        const digits_scope precision(60);
        const ex value = p[0].subs(p[1]).evalf();
        return {status::solved, "eval", value,
                [=] { return judge_number(value, p[0], p[1], 1e-20); }};
    } catch (const std::domain_error& pole) {
        return {status::undecided, pole.what(), 0};
    }
}

random_problem pose_conjugate(dice& d) {
    d.avoid_decimals();
    return {"evalf(subs(conjugate($0),$1))", {d.library_function(), some_point(d, true)}};
}

reply ask_conjugate(const exvector& p) {
    const ex mirrored = p[0].conjugate();
    return {status::solved, "conjugate", mirrored, [=]() -> std::string {
                const auto value = reference(mirrored, p[1], 60);
                return value ? judge_number(ex(*value).conjugate(), p[0], p[1], 1e-20)
                             : "unchecked";
            }};
}

random_problem pose_taylor(dice& d) {
    return function_at(d, "series(subs($0,{a==5/4,b==2,c==1/2,n==3/4}),x==$1,4)", "[0|0|5/8|3/16]");
}

reply ask_taylor(const exvector& p) {
    const ex e = p[0].subs(parse("{a==5/4,b==2,c==1/2,n==3/4}"));
    ex sum;
    try {
        sum = series_to_poly(e.series(variable() == p[1], 4));
    } catch (const std::exception& error) { // not every function has a Laurent series there
        return {status::undecided, error.what(), 0};
    }
    return {status::solved, "series", sum, [=]() -> std::string {
                // The last term is near 1e-24 there, and the first that is left out near 1e-32.
                const lst point{variable() == p[1] + numeric(10).power(-8)};
                const auto miss =
                    holds<GiNaC::fderivative>(sum) ? std::nullopt : reference(sum - e, point, 100);
                const auto size = reference(e, point, 60);
                return !miss || !size ? "unchecked"
                       : abs(*miss) < 1e-25 * (1 + abs(*size))
                           ? "right"
                           : "WRONG\tit is off by " + to_text(*miss);
            }};
}

/// The first part is the number of a help topic.
random_problem pose_misuse(dice& d) {
    const std::vector<std::string> names = help_topics();
    const unsigned chosen = d.below(names.size());
    std::vector<unsigned> counts;
    for (const GiNaC::function_options& known : GiNaC::function::get_registered_functions())
        if (known.get_name() == names[chosen])
            counts.push_back(known.get_nparams());
    random_problem problem{names[chosen] + "(", {std::to_string(chosen)}};
    for (unsigned i = 1, count = counts.empty() ? 1 : d.pick(counts); i <= count; ++i) {
        problem.call += "$" + std::to_string(i) + (i < count ? "," : ")");
        problem.parts.push_back(
            d.below(20) == 0
                ? "[[x,1],[0,a]]"
                : d.fill("[x|x|x|#|#|@|0|1|-1|n|1/2|Infinity|-Infinity|10^30|1.0e-30|{}|{x}|{#,#}|"
                         "{{x}}|{a>0}|{integer(n)}|{x==1}|x==1|a>0]",
                         1));
    }
    return problem;
}

/// Any result and any standard exception will do.
reply ask_misuse(const exvector& p) {
    try {
        const ex result =
            call(help_topics().at(ex_to<numeric>(p[0]).to_int()), {p.begin() + 1, p.end()});
        return {status::solved, to_text(result), 0};
    } catch (const std::exception& error) {
        return {status::undecided, error.what(), 0};
    }
}

} // namespace

std::vector<topic> value_topics() {
    return {{"evalf", 4, pose_evalf, ask_evalf},
            {"compile", 2, pose_compile, ask_compile},
            {"c", 2, pose_c, ask_c},
            {"derivative", 3, pose_derivative, ask_derivative},
            {"special-value", 3, pose_special_value, ask_special_value},
            {"conjugate", 1, pose_conjugate, ask_conjugate},
            {"taylor", 2, pose_taylor, ask_taylor},
            {"misuse", 6, pose_misuse, ask_misuse}};
}

} // namespace risch::fuzz
