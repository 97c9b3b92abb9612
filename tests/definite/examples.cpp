#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/definite.h>

#include <boost/test/unit_test.hpp>

using namespace GiNaC;
using risch::status;
using risch::testing::have_equal_values;
using risch::testing::parse;

namespace {

/// The time limit must not decide a test on a busy machine.
risch::options patient() {
    risch::options settings;
    settings.time_limit = std::chrono::minutes(10);
    return settings;
}

risch::definite_result evaluated(const std::string& arguments,
                                 const std::string& assumptions = "") {
    return risch::evaluate_integrals(parse("integral(x," + arguments + ")"),
                                     ex_to<lst>(parse("{" + assumptions + "}")), patient());
}

struct example {
    const char* arguments; ///< the two ends and the integrand
    const char* value;
    const char* assumptions = "";
};

/// The value is the one of a table, and about as small. With assumptions, the two are compared
/// where a = 3/4 and b = 1/3.
void check_values(std::initializer_list<example> examples) {
    for (const auto& [arguments, value, assumptions] : examples) {
        const risch::definite_result result = evaluated(arguments, assumptions);
        const ex expected = parse(value);
        const ex point = parse(*assumptions == '\0' ? "{}" : "{a==3/4,b==1/3}");
        BOOST_CHECK_MESSAGE(
            result.status == status::solved &&
                have_equal_values(result.value.subs(point), expected.subs(point)) &&
                risch::size_of(result.value) <= 2 * risch::size_of(expected) + 2 &&
                (risch::has_imaginary_unit(expected) || !risch::has_imaginary_unit(result.value)),
            arguments << " gave " << result.answer << ": " << result.reason);
    }
}

template <class Error> void check_throws(const std::function<void()>& call, const char* text) {
    BOOST_CHECK_EXCEPTION(call(), Error, [&](const Error& error) {
        BOOST_TEST_INFO(error.what() << " should hold " << text);
        return std::string(error.what()).find(text) != std::string::npos;
    });
}

bool has_equation(const risch::relations_result& result, const ex& zero) {
    return result.equations.size() == 1 && [&] {
        const ex difference = result.equations[0].lhs() - result.equations[0].rhs();
        return !risch::holds<integral>(normal(difference / zero));
    }();
}

} // namespace

BOOST_AUTO_TEST_SUITE(definite)

BOOST_AUTO_TEST_CASE(jumps_and_signs) {
    check_values({
        {"0,2*Pi,1/(13+5*sin(x))", "Pi/6"},
        {"0,2000*Pi,1/(5+4*cos(x))", "2000*Pi/3"},
        {"0,1001*Pi,abs(sin(x))", "2002"},
        {"0,Pi,sqrt(sin(x)-sin(x)^3)", "4/3"},
        {"-2,1,sqrt(x^4+x^2)", "(5*sqrt(5)+2*sqrt(2)-2)/3"},
        {"0,2*Pi,x*csgn(sin(x))", "-Pi^2"},
        {"0,1,abs(exp(x)-2)", "exp(1)+4*log(2)-5"},
        {"0,3,abs(x-1)^2", "3"},
        {"-1,1,atan(1/x)^2*x", "0"},
        {"0,2*Pi,1/(2-exp(I*x))", "Pi"},
        {"-1,1,log(x)", "I*Pi-2"},
        {"3,0,1/(1+sqrt(1+x))", "2*log(3/2)-2"},
    });
}

BOOST_AUTO_TEST_CASE(limits_at_the_ends) {
    check_values({
        {"-1,0,exp(1/x)/x^2", "exp(-1)"},
        {"2,Infinity,1/(x*log(x)^2)", "1/log(2)"},
        {"0,Infinity,abs(sin(x))*exp(-x)", "(1+exp(-Pi))/(2-2*exp(-Pi))"},
        {"0,Infinity,(atan(3*x)-atan(x))/x", "Pi*log(3)/2"},
        {"0,Infinity,erfc(x)^2", "(2-sqrt(2))/sqrt(Pi)"},
        {"0,Infinity,Ei(-x)^2", "2*log(2)"},
        {"0,Infinity,exp(-x)*Ci(x)", "-log(2)/2"},
        {"0,1,(x-1)/log(x)", "log(2)"},
        {"0,2*Pi,exp(cos(x))*cos(sin(x))", "2*Pi"},
        {"0,2,log(abs(1-x))/x", "-Pi^2/4"},
    });
}

BOOST_AUTO_TEST_CASE(contours_and_eulers_integrals) {
    check_values({
        {"0,Infinity,sin(x)^3/x^3", "3*Pi/8"},
        {"-Infinity,Infinity,cos(k*x)/(x^2+4)", "Pi*exp(-2*abs(k))/2"},
        {"0,Infinity,1/((x^2-a^2)^2+b^2*x^2)", "Pi/(2*b*a^2)", "a>0,b>0"},
        {"0,1,x^(a-1)*(1-x)^(b-1)", "tgamma(a)*tgamma(b)/tgamma(a+b)", "a>0,b>0"},
        {"0,Infinity,1/(1+x^(1/a))", "Pi*a/sin(Pi*a)", "a>0,a<1"},
        {"0,Infinity,exp(-x)*log(x)^2", "Euler^2+Pi^2/6"},
        {"0,Infinity,x^4*exp(x)/(exp(x)-1)^2", "4*Pi^4/15"},
        {"0,Infinity,x^a/((1+x)*(2+x))", "Pi*(2^a-1)/sin(Pi*a)", "a>0,a<1"},
        {"-Infinity,Infinity,cos(k*x)/cosh(x)", "Pi/cosh(Pi*k/2)"},
        {"0,Pi,x*sin(x)/(1+cos(x)^2)", "Pi^2/4"},
    });
}

BOOST_AUTO_TEST_CASE(zeta_values) {
    check_values({
        {"0,1,log(1+x)^2/x", "zeta(3)/4"},
        {"0,1,Li2(x)^2/x", "Pi^2*zeta(3)/3-3*zeta(5)"},
        {"0,1,log(1+x)/(1+x^2)", "Pi*log(2)/8"},
        {"0,Infinity,x^2/cosh(x)", "Pi^3/8"},
        {"0,1,integral(y,0,1,log(1-x)*log(1-y)/(1-x*y))", "17*Pi^4/360"},
        {"0,1,integral(y,0,1,Li2(y)*log(y)/(1-x*y))", "3*zeta(5)/2-Pi^2*zeta(3)/6"},
        {"0,Infinity,integral(y,0,Infinity,log(y)*log(1+y)/((x+y)*(1+y)*(1+x)))", "Pi^4/16"},
        {"0,1,integral(y,0,1-x,1/(1-x*y))", "Pi^2/18"},
    });
}

BOOST_AUTO_TEST_CASE(parameters_and_nesting) {
    check_values({
        {"0,2*Pi,1/(a+b*cos(x))", "2*Pi/sqrt(a^2-b^2)", "a>b,b>0"},
        {"0,Infinity,exp(-a*x)*sin(b*x)/x", "atan(b/a)", "a>0"},
        {"-Infinity,Infinity,1/((x-m)^2+g^2)", "Pi/abs(g)"},
        {"-Infinity,Infinity,exp(-abs(x-c)-abs(x))", "(1+abs(c))*exp(-abs(c))"},
        {"c,d,abs(x)", "(d*abs(d)-c*abs(c))/2"},
        {"0,1,integral(y,0,1,abs(x-y))", "1/3"},
        {"0,1,integral(y,0,1,step(1-x^2-y^2))", "Pi/4"},
        {"0,1,integral(x,0,x,sin(x))", "1-sin(1)"},
        {"0,Infinity,exp(-1.23457*x)*exp(0.2345*x)*sin(0.70001*x)",
         "7000100000/(100007^2+70001^2)"},
        {"0,Infinity,exp(-0.5*x)*cos(1.5*x)", "1/5"},
    });
    const possymbol rate("rate");
    const symbol x("x");
    BOOST_CHECK_EQUAL(risch::integrate(exp(-rate * x), x, 0, risch::infinity()).value, 1 / rate);
}

BOOST_AUTO_TEST_CASE(assumptions_are_combined) {
    check_values({{"0,Infinity,exp(-a*x)+exp((b-1)*x)", "1/a+1/(1-b)", "a<1,a>b,b>0"},
                  {"0,Infinity,exp((b-a)*x)", "1/(a-b)", "a^2>b^2,a>0,b>0"}});
}

BOOST_AUTO_TEST_CASE(a_root_sum_over_the_whole_line) {
    const risch::definite_result result = evaluated("-Infinity,Infinity,1/(x^4+x+1)");
    const ex numerical = risch::evalf_integ(parse("integral(x,-Infinity,Infinity,1/(x^4+x+1))"));
    BOOST_CHECK(result.status == status::solved && abs(result.value.evalf() - numerical) < 1e-14);
}

BOOST_AUTO_TEST_CASE(the_generic_answer_comes_with_its_conditions) {
    const risch::definite_result result = evaluated("0,1,1/(x+c)^2");
    BOOST_CHECK(have_equal_values(result.value, parse("1/c-1/(1+c)")));
    BOOST_CHECK(std::any_of(result.conditions.begin(), result.conditions.end(),
                            [](const ex& c) { return c.is_equal(parse("x") != -parse("c")); }));
}

BOOST_AUTO_TEST_CASE(divergence_names_the_point) {
    for (const example& divergent : std::initializer_list<example>{
             {"0,2,tan(x)", "diverges at x = Pi/2"},
             {"0,10,tan(x+c)", "diverges at x = a zero of cos("},
             {"0,2,1/log(x)", "diverges at x = 1"},
             {"0,1,1/(x-cos(x))", "diverges at x = 0.739085"},
             {"-1,2,1/(x^5*(a+b/x^2))", "diverges at x = 0"},
             {"1,Infinity,x*tan(x)", "diverges at x = Pi/2"},
             {"0,Infinity,sin(x)*sin(sqrt(2)*x)", "diverges at x = Infinity"},
             {"-1,1,exp(1/x)", "diverges at x = 0"},
             {"2,Infinity,1/(x*log(x))", "diverges at x = Infinity"},
             {"1,Infinity,sin(x)^2/x", "diverges at x = Infinity"},
             {"-Infinity,0,abs(sin(x))", "diverges at x = -Infinity"},
             {"-I,3*I,1/(x-I)^2+exp(x)", "diverges at x = I"},
             {"-1,1,cos(x)/x^3", "diverges at x = 0"},
             {"0,1,integral(y,0,1,1/(x-y)^2)", "diverges at y = x"},
         })
        check_throws<std::domain_error>([&] { evaluated(divergent.arguments); }, divergent.value);
}

BOOST_AUTO_TEST_CASE(what_cannot_be_settled_stays) {
    BOOST_CHECK(evaluated("0,b,unspecified(f,x^2-x)/x", "b>0").status == status::undecided);
    BOOST_CHECK(evaluated("1,3,log(unspecified(g,x,1))").status == status::undecided);
    const risch::definite_result partly = evaluated("0,1,1/(1+x^2)+exp(sin(x))");
    BOOST_CHECK(partly.status == status::undecided);
    BOOST_CHECK_EQUAL(partly.value, Pi / 4);
    BOOST_CHECK_EQUAL(partly.remainder, parse("integral(x,0,1,exp(sin(x)))"));
    BOOST_CHECK_EQUAL(evaluated("0,Infinity,exp(-c*x)").reason,
                      "convergence depends on the sign of c");

    risch::options cancelled;
    cancelled.cancelled = [] { return true; };
    const ex e = parse("integral(x,0,1,sin(x))");
    BOOST_CHECK_EQUAL(risch::evaluate_integrals(e, {}, cancelled).answer, e);
}

BOOST_AUTO_TEST_CASE(bad_input_is_named) {
    const auto check = [](const char* text, const char* message) {
        check_throws<std::invalid_argument>([&] { parse(text); }, message);
    };
    check("risch_integrate(x,2*x,0,1)", "symbol");
    check("risch_integrate(x==1,x,0,1)", "integrand");
    check("risch_integrate(x,x,0,Infinity+1)", "limit of integration");
    check("risch_integrate(x,x,0,1,{a})", "inequality");
    check("risch_integrate(x,x,0,1,{a>1,a<0})", "contradict");
    check("integral_relations(x,x,0,1)", "list");
}

BOOST_AUTO_TEST_CASE(evalf_reaches_the_digits_or_says_so) {
    const long usual = Digits;
    Digits = 40;
    for (const auto& [e, expected] : std::initializer_list<std::pair<const char*, const char*>>{
             {"integral(x,0,1,log(x)/sqrt(x))", "-4"},
             {"integral(x,-1,2,1/sqrt(abs(x)))", "2+2*sqrt(2)"},
             {"integral(x,-Infinity,Infinity,exp(-(x-1000)^2))", "sqrt(Pi)"},
             {"integral(x,0,Infinity,sin(x)/x)", "Pi/2"},
             {"integral(x,0,Infinity,cos(x)/(1+x^2))", "Pi/exp(1)/2"},
             {"integral(x,0,Infinity,10^30*exp(-10^30*x))", "1"},
             {"integral(x,0,1,1+cos(x)*exp(-10^10*(sin(x)-1/2)^2))", "1+sqrt(Pi)/10^5"},
             {"integral(x,0,1,integral(y,0,x,exp(x*x)))", "(exp(1)-1)/2"},
         })
        BOOST_CHECK_MESSAGE(abs(risch::evalf_integ(parse(e)) - parse(expected).evalf()) < 1e-38, e);
    Digits = usual;
    const auto evalf_of = [](const char* e) { std::ignore = risch::evalf_integ(parse(e)); };
    check_throws<std::domain_error>([&] { evalf_of("integral(x,-1,1,exp(sin(x))/x)"); },
                                    "diverges");
    check_throws<std::runtime_error>([&] { evalf_of("integral(x,0,1,sin(exp(1/x)+sin(x)))"); },
                                     "evalf");
}

BOOST_AUTO_TEST_CASE(relations_among_integrals) {
    const auto relations = [](const char* integrands, const char* end) {
        const ex list = parse(integrands);
        return risch::integral_relations({list.begin(), list.end()}, parse("x"), 0, parse(end),
                                         patient());
    };
    const risch::relations_result gamma = relations("{x^n*exp(-x),x^(n+1)*exp(-x)}", "Infinity");
    BOOST_CHECK(has_equation(gamma, parse("(n+1)*integral(x,0,Infinity,x^n*exp(-x))"
                                          "-integral(x,0,Infinity,x^(n+1)*exp(-x))")));
    BOOST_CHECK_EQUAL(ex(lst(gamma.conditions.begin(), gamma.conditions.end())), parse("{n+1>0}"));
    BOOST_CHECK(has_equation(
        relations("{exp(-s*x)*unspecified(f,x),exp(-s*x)*unspecified(f,x,1)}", "b"),
        parse("integral(x,0,b,exp(-s*x)*unspecified(f,x,1))+unspecified(f,0)"
              "-s*integral(x,0,b,exp(-s*x)*unspecified(f,x))-exp(-s*b)*unspecified(f,b)")));
    BOOST_CHECK(relations("{exp(-x^2),exp(x^2)}", "1").equations.empty());
    check_throws<std::domain_error>([&] { relations("{exp(x)/x,exp(x)/x^2}", "1"); }, "diverges");
}

BOOST_AUTO_TEST_CASE(the_dropin_is_not_active_without_its_library) {
    BOOST_CHECK(!risch::is_dropin_active());
}

BOOST_AUTO_TEST_SUITE_END()
