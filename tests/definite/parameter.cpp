// The methods that go through a parameter, each alone, and the proofs on which they rest.
#include "definite/parameter/methods.h"
#include "definite/parameter/uniform.h"
#include "present/identities.h"
#include "support/testing.h"

#include <boost/test/data/test_case.hpp>
#include <boost/test/unit_test.hpp>
#include <ginac-risch/risch.h>

#include <random>

using namespace GiNaC;
using namespace risch::definite;
using risch::testing::parse;

namespace {

using one_method = std::optional<evaluation> (*)(const task&);

/// The arguments are the integrand, the two ends, and what is positive. The symbol n is whole.
task task_of(const std::string& arguments) {
    const ex given = parse("{" + arguments + "}");
    task t{given.op(0), {parse("x"), given.op(1), given.op(2)}, risch::exact_domain()};
    if (t.f.has(parse("n")))
        t.known.assume_integer(parse("n"));
    for (size_t i = 3; i < given.nops(); ++i)
        t.known.assume_positive(given.op(i));
    return t;
}

std::optional<ex> value_by(one_method run, const task& t) {
    const auto found = risch::unless_given_up([&] { return run(t); });
    return found ? std::optional(simplified_value(found->value, t)) : std::nullopt;
}

bool are_close(const ex& a, const ex& b) {
    const ex gap = abs(a - b).evalf();
    return is_a<numeric>(gap) && ex_to<numeric>(gap).to_double() < 1e-9;
}

/// Compares the value with the expected one at each point.
void check_value(one_method run, const std::string& arguments, const char* expected,
                 const char* points = "{{}}") {
    const auto value = value_by(run, task_of(arguments));
    BOOST_REQUIRE_MESSAGE(value, arguments << " was not solved");
    for (const ex& point : parse(points))
        BOOST_CHECK_MESSAGE(are_close(value->subs(point), parse(expected).subs(point)),
                            arguments << " gave " << *value << " at " << point);
}

/// The path of t runs between the two points, and the listed ones belong to it.
bool is_uniform(const std::string& arguments, const char* path, const char* ends = "{}") {
    const ex points = parse(path);
    const ex closed = parse(ends);
    return converges_uniformly(task_of(arguments), {parse("t"), points.op(0), points.op(1)},
                               exvector(closed.begin(), closed.end()));
}

} // namespace

BOOST_AUTO_TEST_SUITE(through_a_parameter)

BOOST_AUTO_TEST_CASE(uniform_convergence_is_proved) {
    BOOST_CHECK(is_uniform("exp(-t*x),0,Infinity", "{0,Infinity}"));
    BOOST_CHECK(is_uniform("x^t,0,1", "{-1,0}", "{0}"));
    BOOST_CHECK(is_uniform("exp(-(x-t)^2),-Infinity,Infinity", "{0,1}", "{0,1}"));
    BOOST_CHECK(is_uniform("(1-cos(t*x))/x^2,0,Infinity", "{0,1}", "{0,1}"));
    BOOST_CHECK(is_uniform("sin(t*x)/x,0,Infinity", "{0,1}", "{1}"));
    BOOST_CHECK(is_uniform("log(1-t*cos(x)),0,Pi", "{0,1}", "{0,1}"));
}

BOOST_AUTO_TEST_CASE(an_integral_that_jumps_is_not_uniform) {
    BOOST_CHECK(!is_uniform("t*exp(-t*x),0,Infinity", "{0,1}", "{0}"));
    BOOST_CHECK(!is_uniform("t*exp(-t*x),0,Infinity", "{1,Infinity}", "{Infinity}"));
    BOOST_CHECK(!is_uniform("t/(t^2+x^2),0,1", "{0,1}", "{0}"));
    BOOST_CHECK(!is_uniform("t/(t^2+x^2),-1,1", "{0,1}", "{0}"));
    BOOST_CHECK(!is_uniform("(t-1)/((t-1)^2+x^2),0,1", "{0,2}"));
    BOOST_CHECK(!is_uniform("sin(t*x)/x,0,Infinity", "{0,1}", "{0}"));
    BOOST_CHECK(!is_uniform("sin(t*x)/x,0,Infinity", "{-1,1}"));
    BOOST_CHECK(!is_uniform("t*x^(t-1),0,1", "{0,1}", "{0}"));
    BOOST_CHECK(!is_uniform("exp(-(x-t)^2),-Infinity,Infinity", "{0,Infinity}", "{Infinity}"));
    BOOST_CHECK(!is_uniform("(1-t^2)/(1-2*t*cos(x)+t^2),0,Pi", "{0,2}"));
    BOOST_CHECK(!is_uniform("(exp(-t*x)-exp(-2*t*x))/x,0,Infinity", "{0,1}", "{0}"));
    BOOST_CHECK(!is_uniform("(atan(t*x)-atan(2*t*x))/x,0,Infinity", "{0,1}", "{0}"));
    BOOST_CHECK(!is_uniform("1/(x-t),0,1", "{0,1}"));
}

BOOST_AUTO_TEST_CASE(convergence_ends_at_its_edge) {
    BOOST_CHECK(converges(task_of("x^(s-1)/(1+x),0,Infinity,s,1-s")));
    BOOST_CHECK(!converges(task_of("x^(s-1)/(1+x),0,Infinity,s")));
    BOOST_CHECK(!converges(task_of("1/(x*log(x)),2,Infinity")));
    BOOST_CHECK(converges(task_of("sin(x)/sqrt(x),0,Infinity")));
    BOOST_CHECK(!converges(task_of("sin(x)^2/x,0,Infinity")));
    BOOST_CHECK(!converges(task_of("sin(x),0,Infinity")));
}

BOOST_AUTO_TEST_CASE(differentiation) {
    const one_method run = by_differentiation;
    check_value(run, "erf(a*x)*exp(-4*x^2),0,Infinity", "atan(a/2)/(2*sqrt(Pi))",
                "{{a==3},{a==-1/2},{a==0}}");
    check_value(run, "exp(-x^2)*erf(2*x+3),-Infinity,Infinity", "sqrt(Pi)*erf(3/sqrt(5))");
    check_value(run, "log(1+2*a*cos(x)+a^2),0,Pi", "Pi*log((a^2+1+abs(a^2-1))/2)",
                "{{a==3},{a==1},{a==1/2},{a==0},{a==-2}}");
    check_value(run, "(tanh(a*x)-tanh(3*x))/x,0,Infinity,a", "log(a/3)", "{{a==1},{a==5}}");
    check_value(run, "atan(3*tan(x))/tan(x),0,Pi/2", "Pi*log(2)");
}

BOOST_AUTO_TEST_CASE(the_integral_comes_back) {
    check_value(by_differentiation, "lgamma(x),a,a+1,a", "a*log(a)-a+log(2*Pi)/2", "{{a==3}}");
    check_value(by_differentiation, "atan(sqrt(2+4*x^2))/((1+4*x^2)*sqrt(2+4*x^2)),0,1/2",
                "5*Pi^2/192");
}

BOOST_AUTO_TEST_CASE(damping) {
    check_value(by_damping, "exp(-x^2)/(x^2+c^2),0,Infinity,c", "Pi/(2*c)*exp(c^2)*erfc(c)",
                "{{c==3/2}}");
    check_value(by_damping, "(x^2-1)^2/log(x)^2,0,1", "5*log(5)-6*log(3)");
    BOOST_CHECK(!value_by(by_damping, task_of("cos(x)/x,0,Infinity")));
}

BOOST_AUTO_TEST_CASE(differential_equations) {
    const one_method run = by_differential_equation;
    check_value(run, "exp(-a*x^2)/(1+x^2),0,1,a", "Pi/4*exp(a)*(1-erf(sqrt(a))^2)", "{{a==2}}");
    check_value(run, "cos(x^3/3+a*x),0,Infinity", "Pi*airy_ai(a)", "{{a==2},{a==-1}}");
    check_value(run, "cos(a*x)/sqrt(1-x^2),0,1,a", "Pi/2*bessel_j(0,a)", "{{a==2}}");
    check_value(run, "exp(-x-a/x)/x^(2/3),0,Infinity,a", "2*a^(1/6)*bessel_k(1/3,2*sqrt(a))",
                "{{a==2}}");
    check_value(run, "exp(a*x)*x^(1/3)*(1-x)^(1/4),0,1,a", "beta(4/3,5/4)*hyp1f1(4/3,31/12,a)",
                "{{a==2}}");
    check_value(run, "x^(1/3)*(1-x)^(1/4)*(1+a*x)^(1/5),0,1,a",
                "beta(4/3,5/4)*hyp2f1(-1/5,4/3,31/12,-a)", "{{a==2}}");
}

BOOST_AUTO_TEST_CASE(recurrences) {
    const char* const points = "{{n==1,a==1/3},{n==2,a==1/3},{n==5,a==1/2},{n==8,a==1/2}}";
    check_value(by_recurrence, "sin(n*x)/sin(x),0,Pi,n", "Pi*sin(n*Pi/2)^2", points);
    check_value(by_recurrence, "cos(2*n*x)*log(cos(x)),0,Pi/2,n", "-(-1)^n*Pi/(4*n)", points);
    check_value(by_recurrence, "cos(n*x)/(1+2*a*cos(x)+a^2),0,Pi,n,a,1-a", "Pi*(-a)^n/(1-a^2)",
                points);
    check_value(by_recurrence, "sin(n*x)^2/sin(x)^2,0,Pi,n", "n*Pi", points);
    BOOST_CHECK(!value_by(by_recurrence, task_of("cos(n*x)/sin(x),0,Pi,n")));
}

BOOST_AUTO_TEST_CASE(parts) {
    check_value(by_parts, "acos(x/2)/sqrt(4+x^2),0,2", "Catalan");
    check_value(by_parts, "log(1+x^2)/x^2,0,Infinity", "Pi");
    BOOST_CHECK(!value_by(by_parts, task_of("atan(x)/x^2,0,1")));
}

BOOST_AUTO_TEST_CASE(the_logarithm_of_gamma) {
    check_value(by_reflection_formula, "lgamma(x/2),0,2", "log(2*Pi)");
    check_value(by_reflection_formula, "log(tgamma(x))*cos(2*Pi*n*x),0,1,n", "1/(4*n)", "{{n==2}}");
    check_value(by_parts, "x*psi(x),0,1", "-log(2*Pi)/2");
    check_value(by_differentiation, "lgamma(x+a),0,1,a", "a*log(a)-a+log(2*Pi)/2", "{{a==3}}");
    BOOST_CHECK(!value_by(by_reflection_formula, task_of("psi(x)*cos(Pi*x),0,1")));
}

BOOST_DATA_TEST_CASE(values_agree_with_quadrature, boost::unit_test::data::xrange(16U), seed) {
    const std::pair<one_method, const char*> kinds[] = {
        {by_differentiation, "erf(a*x)*erfc(b*x)*exp(-c*x^2),0,Infinity"},
        {by_differentiation, "erf(a*x+b)*exp(-(x-c)^2),-Infinity,Infinity"},
        {by_differentiation, "atan(a*sin(x))/sin(x),0,Pi/2"},
        {by_differentiation, "log(a+b*sin(x)^2)*cos(x)^2,0,Pi/2"},
        {by_differentiation, "exp(-a*x^2)*(cos(b*x)-cos(c*x))/x^2,0,Infinity"},
        {by_damping, "exp(-a*x^2)*cos(b*x)/(x^2+c),0,Infinity"},
        {by_damping, "exp(-a*x)*sin(b*x)^2/x^2,0,Infinity"},
        {by_differential_equation, "exp(-a*x^4-b*x^2),0,Infinity"}};
    std::mt19937 rng(seed);
    const auto& [run, arguments] = kinds[seed % std::size(kinds)];
    task t = task_of(arguments);
    for (const char* name : {"a", "b", "c"})
        t.f = t.f.subs(parse(name) == numeric(static_cast<long>(1 + rng() % 9), 4));
    const auto value = value_by(run, t);
    BOOST_REQUIRE_MESSAGE(value, t.f << " was not solved");
    const ex number = risch::evalf_integ(integral(t.x(), t.range.low, t.range.high, t.f));
    BOOST_CHECK_MESSAGE(are_close(*value, number), t.f << " gave " << *value);
}

BOOST_AUTO_TEST_SUITE_END()
