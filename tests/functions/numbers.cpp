#include "domain/check.h"
#include "numeric/evaluate.h"
#include "support/testing.h"

#include <boost/test/unit_test.hpp>

using namespace GiNaC;
using namespace risch;
using testing::parse;

namespace {

void check_value(const std::string& text, const ex& at, const char* same = nullptr) {
    const exmap point{{parse("x"), at}};
    // At an exact point GiNaC would first rewrite acosh(-x), to another branch.
    const ex argument = text == "acosh(x)" ? at.evalf() : at;
    const ex reference = parse(same ? same : text).subs(parse("x") == argument).evalf();
    BOOST_REQUIRE_MESSAGE(is_a<numeric>(reference), "GiNaC has no value for " << reference);
    const auto& expected = ex_to<numeric>(reference);
    const std::complex<double> wanted(expected.real().to_double(), expected.imag().to_double());
    const auto precise = evaluate(parse(text), point, 100);
    const auto fast = approximate(parse(text), point);
    BOOST_REQUIRE_MESSAGE(precise && fast, text << " at " << at);
    BOOST_CHECK_MESSAGE(std::abs(precise->to_complex() - wanted) < 1e-13 * std::abs(wanted) &&
                            precise->accuracy() > 70,
                        text << " at " << at << ": " << precise->to_complex() << wanted
                             << precise->accuracy());
    BOOST_CHECK_MESSAGE(std::abs(*fast - wanted) < 1e-11 * std::abs(wanted),
                        text << " at " << at << ": " << *fast << wanted);
}

void check_verdict(const char* f, const char* integral, check_result expected) {
    BOOST_CHECK_MESSAGE(check_antiderivative(parse(f), parse(integral), parse("x")) == expected,
                        f << " and " << integral);
}

} // namespace

BOOST_AUTO_TEST_SUITE(numbers)

BOOST_AUTO_TEST_CASE(values_take_the_side_of_the_cuts_that_ginac_takes) {
    for (const char* at :
         {"5/2", "-5/2", "1/3", "-1/3", "5*I/2", "-5*I/2", "I/3", "3+I/9", "-2-I"}) {
        for (const std::string name : {"sqrt", "log", "asin", "acos", "atan", "asinh", "acosh",
                                       "atanh", "Li2", "Ei", "Ci", "Chi", "li", "lambert_w", "tan"})
            check_value(name + "(x)", parse(at));
        for (const char* text : {"x^(1/3)", "Li(4,x)", "S(2,2,x)", "H({2,-1},x)", "H({1,-1,0},x)",
                                 "gamma_upper(1/3,x)", "root_sum(z^3+x*z+1,z,exp(z))"})
            check_value(text, parse(at));
    }
    for (const char* text : {"G({1,2,0,0},x)", "G({1-I/9,2,-1},x)", "G({0,3,1},x)", "G({2,3},x)"})
        check_value(text, 3);
}

BOOST_AUTO_TEST_CASE(signs_and_zeros) {
    BOOST_CHECK(numeric_sign(parse("exp(Pi*sqrt(163))-262537412640768744")) == -1);
    BOOST_CHECK(numeric_sign(parse("root_of(z^3-z-1,z,1)-1")) == 1);
    BOOST_CHECK(!numeric_sign(parse("sqrt(2)*sqrt(3)-sqrt(6)")));
    BOOST_CHECK(!numeric_sign(parse("log(-2)")));
    BOOST_CHECK(is_certainly_nonzero(parse("sin(a)-sin(b)+unspecified(f,a)")));
    BOOST_CHECK(!is_certainly_nonzero(parse("sin(a)^2+cos(a)^2-1")));
}

BOOST_AUTO_TEST_CASE(right_answers_agree) {
    const char* const pairs[][2] = {
        {"sqrt(x^2)", "x*sqrt(x^2)/2"},
        {"1/sqrt(x^2-1)", "log(x+sqrt(x^2-1))"},
        {"1/(x^2+a)", "atan(x/sqrt(a))/sqrt(a)"},
        {"1/(x^3+x+a)", "root_sum(z^3+z+a,z,log(x-z)/(3*z^2+1))"},
        {"erf(x)", "x*(1-erfc(x))+exp(-x^2)/sqrt(Pi)"},
        {"log(1-x)^2/x", "log(x)*log(1-x)^2+2*log(1-x)*Li2(1-x)-2*Li(3,1-x)"},
        {"exp(x^2)+x", "x^2/2+nonelementary_integral(exp(x^2),x)"},
        {"x*unspecified(f,x,2)", "x*unspecified(f,x,1)-unspecified(f,x)"},
        {"exp(exp(x+20))*exp(x+20)", "exp(exp(x+20))"},
        {"sin(x)^2+cos(x)^2-1", "0"},
        {"Li(n,x)/x", "Li(n+1,x)"},
        {"(log(1/x)+log(x))^2", "x*(log(1/x)+log(x))^2"},
        {"x", "(x+10^900)^2/2-10^900*x"},
        {"asin(exp(3*x))", "asin(exp(3*x))*log(1-exp(2*I*asin(exp(3*x))))/3-I*asin(exp(3*x))^2/"
                           "6-I*Li2(exp(2*I*asin(exp(3*x))))/6"},
        {"G({2},x)*G({3},x)/x", "G({0,2,3},x)+G({0,3,2},x)"}};
    for (const auto& [f, integral] : pairs)
        check_verdict(f, integral, check_result::agrees);
}

BOOST_AUTO_TEST_CASE(wrong_answers_differ) {
    const char* const pairs[][2] = {{"sqrt(x^2)", "x^2/2"},
                                    {"1/sqrt(a^2-x^2)", "asin(x/a)"},
                                    {"1/sqrt(x^2-1)", "acosh(x)"},
                                    {"sqrt(1-cos(x))", "-2*sqrt(2)*cos(x/2)"},
                                    {"x", "x^2/2+x/10^11"},
                                    {"x", "x^2/2+log(sqrt(2)*sqrt(3)-sqrt(6))"},
                                    {"abs(Si(x))", "x*Si(x)+cos(x)"},
                                    {"abs(x-9)", "9*x-x^2/2"},
                                    {"sqrt(a*b)", "sqrt(a)*sqrt(b)*x"},
                                    {"unspecified(f,x,1)", "unspecified(g,x)"}};
    for (const auto& [f, integral] : pairs)
        check_verdict(f, integral, check_result::differs);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_CASE(words_have_values_at_their_own_letters) {
    for (const char* text : {"G({0,1},x)", "S(2,3,x)", "G({2,1,-1,1},x)", "G({0,1/2,1},x)"})
        check_value(text, 1);
    // GiNaC has values for these only after a shuffle, and a scaling.
    check_value("G({1,0},x)", 1, "-G({0,1},x)");
    check_value("G({0,I,2},x)", I, "G({0,1,-2*I},1)");
}

BOOST_AUTO_TEST_CASE(a_polylogarithm_of_high_order_has_a_value) {
    const auto value =
        evaluate(parse("(Li(1000,x)-x)*2^1000"), {{parse("x"), numeric(1, 3)}}, 2000);
    BOOST_REQUIRE(value);
    BOOST_CHECK_CLOSE(value->to_complex().real(), 1.0 / 9, 1e-10);
}
