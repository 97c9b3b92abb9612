// The C of answers goes through a compiler, and its values are compared with those in balls.
#include "catalog/record.h"
#include "support/c_program.h"
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

#include <cmath>

using namespace GiNaC;
using risch::testing::parse;

namespace {

/// Pairs of x and a. They have few bits, so every reader takes them for the same numbers.
constexpr double points[][2] = {{0.40625, 1.71875},
                                {2.65625, 0.59375},
                                {-0.28125, 2.34375},
                                {-3.21875, -1.40625},
                                {1.34375, -0.71875}};

lst variables() {
    return {parse("x"), parse("a")};
}

/// Both parts of each formula at each point, as the compiled program prints them.
std::vector<std::complex<double>> values_in_c(const exvector& formulas) {
    std::string source;
    std::vector<std::string> calls;
    for (std::size_t i = 0; i < formulas.size(); ++i) {
        const std::string name = "f" + std::to_string(i);
        source += risch::risch_c(formulas[i], variables(), name);
        for (const auto& [x, a] : points)
            calls.push_back(name + "(" + std::to_string(x) + "," + std::to_string(a) + ")");
    }
    return risch::testing::values_in_c(source, calls);
}

/// A real value must be right. One that is not real must be right or NaN, and not always NaN.
void check_c_of(const exvector& formulas) {
    const auto values = values_in_c(formulas);
    auto found = values.begin();
    for (const ex& formula : formulas) {
        const risch::compiled_function exact = risch::compile(formula, variables());
        for (const auto& [x, a] : points) {
            const std::complex<double> expected = exact.complex_value({x, a});
            const std::complex<double> value = *found++;
            const bool is_right = std::abs(value - expected) <= 1e-9 * (1 + std::abs(expected));
            const bool is_declined = std::isnan(value.real()) && expected.imag() != 0;
            BOOST_CHECK_MESSAGE(is_right || is_declined || std::isnan(expected.real()),
                                formula << " at " << x << ", " << a << " is " << expected
                                        << ", not " << value);
        }
    }
}

bool mentions(const std::string& text, const char* word) {
    return text.find(word) != std::string::npos;
}

} // namespace

BOOST_AUTO_TEST_SUITE(code)

BOOST_AUTO_TEST_CASE(two_hundred_answers_compile_and_agree) {
    // clang-format off
    const char* const shapes[] = {
        "1/(u^2+a)", "1/(u^3-a)", "1/(u^5+u+3)", "u/(u^3+a*u+1)", "1/(u^4+1)", "u^a", "u^7*exp(u)",
        "sqrt(a-u^2)", "1/sqrt(u^2+a)", "u^(1/3)/(1+u)", "sqrt(u^2)*exp(u)", "abs(u)*cos(u)",
        "step(u)*u^2", "csgn(u)*exp(a*u)", "1/(3+cos(u))", "tan(u)^3", "sin(u)^2*exp(a*u)",
        "1/cosh(u)", "asin(u/8)", "u*acosh(u)", "atanh(u)", "asinh(a*u)", "u*atan(u)",
        "exp(-a*u^2)", "exp(u^2)*u^2", "exp(u)/u", "1/log(u)", "sin(u)/u", "cosh(u)/u^2",
        "cos(u^2)", "u^a*exp(-u)", "erfc(u)", "log(u)/(u+a)", "log(u)^2/(1-u)", "u/(exp(u)+1)",
        "G({-3,5},u)/(u+7)", "lambert_w(u)", "psi(1,u)", "exp(I*u)/(2+exp(I*u))", "1/(u*log(u))"};
    // clang-format on
    exvector answers;
    for (const char* shape : shapes)
        for (const char* inner : {"x", "2*x+1", "x-2", "x/3", "1-x"}) {
            const ex f = parse(shape).subs(parse("u") == parse(inner));
            const risch::integral_result result = risch::integrate(f, parse("x"));
            BOOST_REQUIRE_MESSAGE(result.status == risch::status::solved, f);
            answers.push_back(result.answer);
        }
    BOOST_REQUIRE_EQUAL(answers.size(), 200U);
    check_c_of(answers);
}

BOOST_AUTO_TEST_CASE(cuts_roots_and_words_are_as_in_ginac) {
    exvector formulas;
    for (const char* text : {"asin(x)",
                             "acos(x)",
                             "atanh(x)",
                             "acosh(x)",
                             "atan(I*x)",
                             "asinh(I*x)",
                             "x^a",
                             "Ci(x)",
                             "atan2(x,a)",
                             "atan2(x+I,a)",
                             "lgamma(x)",
                             "Li(3,x)",
                             "G({1,0,a},x)",
                             "G({1/4,x,0},x)",
                             "H({2,-1},x)",
                             "S(1,2,x)",
                             "Li({1,2},{x,a})",
                             "root_of(z^3+a*z+x,z,2)",
                             "zeta(x)",
                             "zetaderiv(2,x)",
                             "beta(x,a)",
                             "csgn(x*I)",
                             "abs(x+I*a)",
                             "conjugate(log(x))",
                             "real_part(log(x))"})
        for (const ex& factor : {ex(1), ex(1 + I * parse("x") + I / 7)})
            formulas.push_back(factor * parse(text));
    formulas.push_back(risch::eval_integ(parse("integral(t,0,1,t^3*exp(a*t))")));
    check_c_of(formulas);
}

BOOST_AUTO_TEST_CASE(every_function_with_values_has_c) {
    exvector formulas;
    for (const risch::function_record* f : risch::all_records()) {
        if (!f->value)
            continue;
        const unsigned serial = *f->serials[0];
        exvector arguments;
        for (unsigned k = function::get_registered_functions()[serial].get_nparams(); k > 1; --k)
            arguments.emplace_back(k == 2 ? numeric(2) : numeric(1, k + 1));
        arguments.push_back(parse("x/4"));
        const ex call = function(serial, arguments).hold();
        if (risch::function_name(call) == "hyp_pfq")
            formulas.push_back(
                parse("hyp_pfq({1,a},{3/2,2,7/3},x)+hyp_pfq({1,1/3,a},{3/2,7/3},3*x)"));
        else if (risch::function_name(call) == "appell_f1")
            formulas.push_back(parse("appell_f1(1/2,1/3,-1/4,5/3,3*x,a*x)"));
        else if (!f->has_value || f->has_value(call))
            formulas.push_back(call);
    }
    check_c_of(formulas);
}

BOOST_AUTO_TEST_CASE(the_code_is_no_more_than_is_needed) {
    const auto c_of = [](const char* e, const char* symbols) {
        return risch::risch_c(parse(e), ex_to<lst>(parse(symbols)));
    };
    BOOST_CHECK_EQUAL(c_of("sin(x)/(1+sin(x))", "{x}"),
                      "#include <math.h>\n\ndouble f(double x) {\n"
                      "    const double t1 = sin(x);\n    return t1 / (t1 + 1.0);\n}\n");
    BOOST_CHECK(!mentions(c_of("asin(x)+x*sqrt(1-x^2)", "{x}"), "complex"));
    BOOST_CHECK(mentions(c_of("erf(sqrt(a)*x)/sqrt(a)", "{x,a}"), "arb_fpwrap"));
    BOOST_CHECK(!mentions(c_of("erf(sqrt(a)*x)/sqrt(a)", "{x,a>0}"), "arb_fpwrap"));
    BOOST_CHECK(mentions(c_of("x*(exp(1/10^30)-1)", "{x}"), "1e-30 * x"));
    BOOST_CHECK(
        mentions(c_of("{int,t1}", "{int,t1}"), "(double int_, double t1_, double* result)"));
    BOOST_CHECK_THROW(c_of("x+y", "{x}"), std::invalid_argument);
    BOOST_CHECK_THROW(c_of("x", "{x,x}"), std::invalid_argument);
    BOOST_CHECK_THROW(c_of("10^400*x", "{x}"), std::invalid_argument);
    BOOST_CHECK_THROW(c_of("unevaluated_integral(x^x,x)", "{x}"), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(a_compiled_function_survives_cancellation) {
    const auto f = risch::compile(parse("(exp(x)-1-x)/x^2+log(a)"), variables());
    BOOST_CHECK_EQUAL(f(1e-100, 1), 0.5);
    BOOST_CHECK(std::isnan(f(0, 1)) && std::isnan(f(1, -1)));
    BOOST_CHECK_EQUAL(f.complex_value({1, -1}).imag(), M_PI);
    BOOST_CHECK_THROW(f(1), std::invalid_argument);
    BOOST_CHECK_THROW(std::ignore = risch::compile(parse("y"), variables()), std::invalid_argument);
}

BOOST_AUTO_TEST_SUITE_END()
