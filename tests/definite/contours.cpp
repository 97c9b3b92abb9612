// Periods, kernels and principal values, against classical values and against quadrature.
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/data/test_case.hpp>
#include <boost/test/unit_test.hpp>

#include <random>

using namespace GiNaC;
using risch::testing::have_equal_values;
using risch::testing::parse;

namespace {

using integrator = decltype(&risch::principal_value);

/// The arguments are the integrand, the ends, the assumptions and the values of the parameters.
ex value_of(const std::string& arguments, integrator run = risch::integrate) {
    const ex given = parse("{" + arguments + "}");
    lst assumptions;
    lst values;
    for (size_t i = 3; i < given.nops(); ++i)
        (given.op(i).info(info_flags::relation_equal) ? values : assumptions).append(given.op(i));
    const risch::definite_result result =
        run(given.op(0), parse("x"), given.op(1), given.op(2), assumptions, {});
    BOOST_REQUIRE_MESSAGE(result.status == risch::status::solved,
                          arguments << ": " << result.reason);
    return result.value.subs(values);
}

void check(const std::string& arguments, const char* value, integrator run = risch::integrate) {
    const ex found = value_of(arguments, run);
    BOOST_CHECK_MESSAGE(have_equal_values(found, parse(value)), arguments << " gave " << found);
}

void check_by_quadrature(const ex& f, const ex& low, const ex& high) {
    const ex x = parse("x");
    const risch::definite_result result = risch::integrate(f, x, low, high);
    BOOST_REQUIRE_MESSAGE(result.status == risch::status::solved, f << ": " << result.reason);
    const ex number = risch::evalf_integ(integral(x, low, high, f));
    const ex error = abs(result.value.evalf() - number).evalf();
    BOOST_CHECK_MESSAGE(error < numeric(1, 1000000000), f << " gave " << result.value);
}

} // namespace

BOOST_AUTO_TEST_SUITE(contours)

BOOST_AUTO_TEST_CASE(whole_periods) {
    check("exp(3*cos(x)+4*sin(x)),1,1+2*Pi", "2*Pi*bessel_i(0,5)");
    check("cos(n*x-2*sin(x)),0,Pi,integer(n),n==-3", "-Pi*bessel_j(3,2)");
    check("exp(2*cos(x))*cos(2*sin(x)-n*x),0,Pi,integer(n),n>0,n==3", "4*Pi/3");
    check("cos(n*x)/(5-3*cos(x)),0,Pi,integer(n),n==-2", "Pi/36");
    check("cos(n*x)*cos(2*x)/(5-3*cos(x)),0,Pi,integer(n),n>0,n==1", "5*Pi/108");
    check("log(1+2*a*cos(x)+a^2),0,Pi,a==-3", "2*Pi*log(3)");
    check("log(abs(1+3*cos(x))),0,Pi", "Pi*log(3/2)");
    check("cos(n*x)/(1-2*a*cos(x)+a^2),0,Pi,integer(n),n==-1,a==2", "Pi/6");
    check("log(cos(x)-3),0,Pi", "Pi*log(3/2+sqrt(2))+I*Pi^2");
    check("sin(x)^600,0,2*Pi", "2*Pi*binomial(600,300)/2^600");
    check("cos(x)^v*cos(v*x),0,Pi/2,v>0,v==1/3", "Pi/2^(4/3)");
}

BOOST_AUTO_TEST_CASE(periodic_times_rational) {
    check("sin(x)/(x*(3+cos(x)^2)),0,Infinity", "Pi/(4*sqrt(3))");
    check("log(10-6*cos(x))/(x^2+4),0,Infinity", "Pi/2*log(3-exp(-2))");
}

BOOST_AUTO_TEST_CASE(kernels) {
    check("x/((x^2+z^2)*(exp(2*Pi*x)-1)),0,Infinity,z>0,z==2", "(log(2)-5/4+Euler)/2");
    check("atan(x/z)/(exp(2*Pi*x)-1),0,Infinity,z==-1", "log(2*Pi)/4-1/2");
    check("x^(s-1)/(exp(3*x)+1),0,Infinity,s>0,s==1", "log(2)/3");
    check("1/((4*x^2+1)*cosh(Pi*x)),-Infinity,Infinity", "log(2)");
    check("x^(s-1)/(3*exp(x)+1),0,Infinity,s>0,s==3", "-2*Li(3,-1/3)");
    check("exp(-x)*(1/(1-exp(-x))-1/x-1/2)/x,0,Infinity", "1-log(2*Pi)/2");
    check("1/((x+1)^2*(log(x)^2+Pi^2)),0,Infinity", "1/12");
}

BOOST_AUTO_TEST_CASE(convergence_is_not_taken_for_granted) {
    const ex s = parse("s");
    const auto result = risch::integrate(parse("x^(s-1)*exp(-x)/(1-exp(-x))^2"), parse("x"), 0,
                                         risch::infinity(), {s > 1});
    BOOST_CHECK(result.status == risch::status::undecided);
}

BOOST_AUTO_TEST_CASE(complex_arguments_cross_their_cuts) {
    check("1/(sqrt(1-x^2)*(x-I*e)),-1,1,e==-3/4", "-4*I*Pi/5");
    check("exp(I*x)/(x+I*t),-2,Infinity,t<0,t==-1", "exp(-1)*(gamma_upper(0,2*I-1)+2*Pi*I)");
    check("(2*x+2*I)/sqrt(x^2+2*I*x-4),-1,1", "2*sqrt(2*I-3)-2*sqrt(-2*I-3)-8*I");
}

BOOST_AUTO_TEST_CASE(principal_values) {
    const auto principal = risch::principal_value;
    check("1/(x-c),0,3,c==1", "log(2)", principal);
    check("1/(x-c),0,3,c==4", "-log(4)", principal);
    check("1/x^3,3,-1", "-4/9", principal);
    check("sin(x)/(x-a),-Infinity,Infinity,a==2", "Pi*cos(2)", principal);
    check("x^(s-1)/(2-x),0,Infinity,s>0,s<1,s==1/4", "Pi*2^(-3/4)", principal);
    check("cos(n*x)/(2*cos(x)-1),0,Pi,integer(n),n>0,n==2", "Pi/2", principal);
    check("sqrt(4-x^2)/(x-1),-2,2", "-Pi", principal);
    check("exp(-x),0,Infinity", "1", principal);
    check("exp(-2*x^2)/(x-a),-Infinity,Infinity,a==-1", "Pi*exp(-2)*erfi(sqrt(2))", principal);
    check("exp(-x)/(sqrt(x)*(x-4)),0,Infinity", "-Pi*exp(-4)*erfi(2)/2", principal);
    check("x*bessel_j(0,x)/(x^2-9),0,Infinity", "-Pi*bessel_y(0,3)/2", principal);
    const ex by_roots = value_of("1/(x^3-x-1),0,2", principal).evalf();
    BOOST_CHECK(abs(by_roots - numeric("-0.83648807")).evalf() < numeric(1, 1000000));
    for (const char* f : {"1/x^2", "1/abs(x)", "1/(x-2)", "exp(x)/x^3"})
        BOOST_CHECK_THROW(std::ignore = risch::principal_value(parse(f), parse("x"), -1, 2),
                          std::domain_error);
}

BOOST_AUTO_TEST_CASE(poles_that_may_meet_give_a_condition) {
    const auto result = risch::principal_value(parse("1/((x-a)*(x-2))"), parse("x"),
                                               -risch::infinity(), risch::infinity());
    BOOST_CHECK(result.value.is_zero());
    BOOST_REQUIRE(result.conditions.size() == 1);
    BOOST_CHECK(result.conditions[0].lhs().subs(parse("a") == 2).is_zero());
}

BOOST_DATA_TEST_CASE(random_integrands_agree_with_quadrature, boost::unit_test::data::xrange(6U),
                     seed) {
    std::mt19937 rng(seed);
    const auto draw = [&](unsigned most) { return ex(1 + static_cast<int>(rng() % most)); };
    const ex x = parse("x");
    const ex a = draw(3);
    const ex b = a + draw(3);
    const ex k = draw(4);
    check_by_quadrature(log(b + a * cos(x)) * cos(k * x), 0, Pi);
    check_by_quadrature(exp(a * cos(x)) * cos(a * sin(x) + k * x) / (b - a * cos(x)), 0, Pi);
    check_by_quadrature((exp(-a * x) - exp(-b * x)) / (x * (1 + exp(-k * x))), 0,
                        risch::infinity());
}

BOOST_AUTO_TEST_SUITE_END()
