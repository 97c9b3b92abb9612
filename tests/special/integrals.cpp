#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/integrate.h>

#include <boost/test/unit_test.hpp>

#include <random>

using namespace GiNaC;
using risch::testing::parse;

namespace {

ex checked_integral(const ex& f) {
    const ex x = parse("x");
    const risch::integral_result result = risch::integrate(f, x);
    BOOST_CHECK_MESSAGE(result.status == risch::status::solved &&
                            risch::testing::is_antiderivative(result.value, f, x),
                        f << " gave " << result.answer);
    return result.value;
}

void check_solved(std::initializer_list<const char*> integrands) {
    for (const char* text : integrands)
        checked_integral(parse(text));
}

/// Each answer is the one of a table, up to its spelling.
void check_answers(std::initializer_list<std::pair<const char*, const char*>> table) {
    for (const auto& [integrand, text] : table) {
        const ex value = risch::integrate(parse(integrand), parse("x")).answer;
        const ex expected = parse(text);
        BOOST_CHECK_MESSAGE(risch::testing::have_equal_values(value, expected) &&
                                risch::size_of(value) <= risch::size_of(expected) + 3,
                            integrand << " gave " << value);
    }
}

numeric value_at(const ex& e, const numeric& place) {
    return ex_to<numeric>(e.subs(parse("x") == place).evalf());
}

} // namespace

BOOST_AUTO_TEST_CASE(exponential_integrals) {
    check_answers({{"exp(2*x)/(x+1)", "exp(-2)*Ei(2*x+2)"},
                   {"exp(a*x)/x^2", "a*Ei(a*x)-exp(a*x)/x"},
                   {"sin(3*x)/(x-1)", "sin(3)*Ci(3*x-3)+cos(3)*Si(3*x-3)"},
                   {"sinh(x)^2/x", "Chi(2*x)/2-log(x)/2"},
                   {"exp(-exp(-x))", "-Ei(-exp(-x))"},
                   {"log(log(x))", "x*log(log(x))-li(x)"}});
    check_solved({"exp(x)/(x^3+2*x+2)", "cos(x)/(x^2+4)", "exp((x+1)/(x-2))",
                  "exp(exp(x))*(exp(x)+exp(2*x))/(x+exp(x))", "x^2*sin(a/x)",
                  "x^m/(1+log(c*x^n))^2", "sqrt(3-3*cos(x))/x", "x/asin(x)^2"});
}

BOOST_AUTO_TEST_CASE(poles_at_sums_of_logarithms) {
    check_answers({{"exp(x)*(1+x)/(x+log(x))", "Ei(x+log(x))"}});
    check_solved(
        {"(2*x+1)*(x^2+x+3)/(log(x)+log(x+1))^2", "exp(x)*(1+x)*(1+x*exp(x))/(x+log(x))+1/x"});
}

BOOST_AUTO_TEST_CASE(error_functions_and_gamma) {
    check_answers({{"exp(-a*x^2)", "sqrt(Pi)*erf(sqrt(a)*x)/(2*sqrt(a))"},
                   {"exp(x^2+2*x)", "sqrt(Pi)*exp(-1)*erfi(x+1)/2"},
                   {"exp(-x^2-erf(x)^2)", "Pi*erf(erf(x))/4"},
                   {"cos(Pi*x^2/2)", "fresnel_c(x)"},
                   {"x^60*gamma_upper(0,x)", "(x^61*gamma_upper(0,x)-gamma_upper(61,x))/61"},
                   {"exp(-x)*x^(s-1)", "-gamma_upper(s,x)"}});
    check_solved({"exp(-x^2-4/x^2)", "exp(-a*x^2-b/x^2)", "exp(-x-2/x)/sqrt(x)",
                  "x^3*exp(-x^2)*sin(k*x)", "x^2*exp(sqrt(2)*x-x^2)", "exp(-log(x)^2)",
                  "x*sin(x^2+x)", "exp(-x^n)", "log(x)^a", "sqrt(asin(x))", "(2*x+1)^a*exp(x)"});
}

BOOST_AUTO_TEST_CASE(answers_are_real_and_continuous_where_the_integrand_is) {
    const numeric step(1, 1000);
    for (const char* text : {"exp(I*x)/(x^2+1)", "exp(-x^3)", "x^2*exp(x^4)", "sin(x^3)"}) {
        const ex value = checked_integral(parse(text));
        BOOST_CHECK_MESSAGE(abs(value_at(value, step) - value_at(value, -step)) < 3 * step, value);
    }
    for (const char* text :
         {"x/(2+sin(x))", "x/(2+cos(x)^2)", "atan(x)/(4+x^2)", "log(1+x^2)/(1+x^2)"}) {
        const ex f = parse(text);
        const ex value = checked_integral(f);
        for (numeric left(-33, 8); left < 4; left += numeric(1, 2))
            BOOST_CHECK_MESSAGE(abs(value_at(value, left + numeric(1, 2)) - value_at(value, left) -
                                    value_at(f, left + numeric(1, 4)) / 2) < 0.05,
                                value << " jumps after " << left);
    }
    for (const char* text : {"x*atanh(x)/(x+3)", "x^(1/3)*exp(x)", "log(x)*log(1-x)",
                             "Li2(x)/(1-x)", "x^2/(exp(x)-1)", "log(x)/(1-x)^2*log(1-x)"}) {
        const ex value = checked_integral(parse(text));
        BOOST_CHECK_MESSAGE(abs(value_at(value, numeric(1, 3)).imag()) < 1e-11, value);
    }
}

BOOST_AUTO_TEST_CASE(classical_polylogarithms) {
    check_answers({{"log(1+2*x)/x", "-Li2(-2*x)"},
                   {"(1+1/x)*log(1-x*exp(x))", "-Li2(x*exp(x))"},
                   {"atanh(x)/x", "(Li2(x)-Li2(-x))/2"},
                   {"atan(x)/x", "I*(Li2(-I*x)-Li2(I*x))/2"},
                   {"x/(exp(x)-1)", "x*log(1-exp(-x))-Li2(exp(-x))"},
                   {"log(1-x)^2/x", "log(x)*log(1-x)^2+2*log(1-x)*Li2(1-x)-2*Li(3,1-x)"}});
    check_solved({"x^2/cos(x)", "x/(2+sinh(x))", "log(cos(x))", "acos(x)^2/x", "Li2(x)/(2+x)",
                  "x*Li(3,x/(1+x))", "log(x)/(x^3+x+3)", "x*acosh(x)/(2+3*x^2)",
                  "log(x)*log(x+1)/(x+2)", "x*sqrt(tanh(x))", "log(1+x)/(x*sqrt(1-x^2))",
                  "log(x+3)/sqrt(x^2+x+1)", "log(x)/((x+1)*sqrt(3-x^2))", "log(x)/sqrt(1-x^2)"});
}

BOOST_AUTO_TEST_CASE(hyperlogarithms) {
    check_answers({{"G({7,8},x)/(x-9)", "G({9,7,8},x)"},
                   {"G({8},x)/x", "-Li2(x/8)"},
                   {"G({8,0,8},x)/x", "Li2(x/8)^2/2-2*S(2,2,x/8)"},
                   {"S(1,2,x)/x", "S(2,2,x)"}});
    BOOST_CHECK(
        risch::integrate(parse("Li(n,x)/x"), parse("x")).answer.is_equal(parse("Li(n+1,x)")));
    check_solved({"G({1/2,2},{-1,1},x^2)/x"});
}

BOOST_AUTO_TEST_CASE(special_functions_as_integrands) {
    check_answers({{"erf(x)*exp(x)", "exp(x)*erf(x)-exp(1/4)*erf(x-1/2)"},
                   {"Ei(x)^2", "x*Ei(x)^2-2*exp(x)*Ei(x)+2*Ei(2*x)"},
                   {"li(x)/x", "li(x)*log(x)-x"}});
    check_solved({"erf(x)*erf(2*x)", "Si(x)*Ci(x)", "fresnel_s(x)*fresnel_c(x)", "Chi(x)*sinh(2*x)",
                  "x*gamma_upper(a,3*x)", "log(lambert_w(x))", "sqrt(lambert_w(x))"});
}

BOOST_AUTO_TEST_CASE(what_has_no_answer_keeps_its_proof) {
    for (const char* text : {"exp(-x^2)/(1+x^2)", "tan(x)/x", "x/log(1+x^3)", "erf(x)/(1+x)"})
        BOOST_CHECK_MESSAGE(
            risch::integrate(parse(text), parse("x")).status == risch::status::impossible, text);
    BOOST_CHECK(risch::integrate_elementary(parse("exp(-x^2)"), parse("x")).status ==
                risch::status::impossible);
}

BOOST_AUTO_TEST_CASE(derivatives_of_random_answers_integrate_back) {
    const ex x = parse("x");
    for (unsigned seed = 0; seed < 24; ++seed) {
        std::mt19937 random(seed);
        const auto number = [&] { return static_cast<int>(random() % 7) - 3; };
        const auto line = [&] {
            const int slope = 2 * number() + 1;
            return slope * x + number();
        };
        const exvector arguments{line(), line() / x, pow(line(), 2), log(x) + number(),
                                 exp(x) + line()};
        const ex& u = arguments[seed % arguments.size()];
        const ex special = parse(seed % 2 == 0 ? "Ei(u)" : "erf(u)").subs(parse("u") == u);
        const ex growth = parse(seed % 2 == 0 ? "exp(u)" : "exp(-u^2)").subs(parse("u") == u);
        BOOST_TEST_CONTEXT("seed " << seed) {
            checked_integral((special + line() * growth / (x + 5)).diff(ex_to<symbol>(x)).normal());
        }
    }
}
