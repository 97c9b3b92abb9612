// An integrand for each method. A method must solve it alone, and the whole search must solve it
// with an answer as small, whatever the order of the tables is.
#include "radicals/methods.h"
#include "catalog/derivative.h"
#include "radicals/radicals.h"
#include "special/rewritings.h"
#include "special/special.h"
#include "strategy/methods.h"
#include "strategy/search.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "support/testing.h"
#include "transform/parameter_roots.h"
#include "transform/substitutions.h"

#include <ginac-risch/integrate.h>

#include <boost/test/unit_test.hpp>

using namespace risch;
using GiNaC::ex;
using testing::parse;

namespace {

/// By numbers, or exactly where a function has no values.
bool is_right(const ex& value, const ex& f) {
    const ex x = parse("x");
    return testing::is_antiderivative(value, f, x) || converts_to_zero(derivative(value, x) - f, x);
}

void check_value(const ex& value, const ex& f, long most_size) {
    BOOST_CHECK(is_right(value, f));
    BOOST_CHECK_LE(size_of(value), most_size);
}

void pin(attempt (*method)(const problem&), const char* integrand, long most_size) {
    const ex f = exact_numbers(parse(integrand));
    BOOST_TEST_CONTEXT(integrand) {
        const attempt alone = method(problem_of(f, parse("x"), answer_class::special));
        BOOST_REQUIRE(alone && alone->is_solved());
        BOOST_CHECK(is_right(alone->value, f));
        check_value(integrate(f, parse("x")).value, f, most_size);
    }
}

/// For a method that only its table knows: the search must have had a result from it.
void pin(const std::string& name, const char* integrand, long most_size) {
    bool has_served = false;
    options settings;
    settings.trace = [&](const std::string& step) { has_served |= step == name + " has a result"; };
    BOOST_TEST_CONTEXT(integrand) {
        check_value(integrate(parse(integrand), parse("x"), settings).value, parse(integrand),
                    most_size);
        BOOST_CHECK_MESSAGE(has_served, name);
    }
}

template <std::optional<substitution> (*Rule)(const ex&, const ex&)>
attempt by(const problem& task) {
    const auto step = Rule(task.f, task.x);
    return step ? attempt(task.solve_by(*step)) : std::nullopt;
}

} // namespace

BOOST_AUTO_TEST_CASE(methods_that_take_an_integrand_apart) {
    pin(integrate_linear_power, "x^2*(3*x+2)^(n+1)", 32);
    pin(integrate_linear_power, "x^3*(5*x-1)^37", 27);
    pin(integrate_linear_factors, "1/((a*x+b)^2*(c*x+d)*(e*x+f)*(g*x+h)*(k*x+m))", 195);
    pin(integrate_by_sign, "x*abs(2*x-3)", 15);
    pin(integrate_by_sign, "abs(sin(3*x))", 23);
    pin(integrate_by_sign, "cos(x)*abs(3-sin(x))^3", 20);
    pin(integrate_sorted_roots, "root_of((y-2*x)*(y-3),y,1)", 25);
    pin(integrate_sum, "exp(x)/x-exp(x)/x^2+sqrt(3+x)", 10);
    pin(integrate_distributed, "(exp(x^2)+sqrt(3+x))*x", 17);
    pin(integrate_highest_derivative,
        "diff(unspecified(f,x),x)*sqrt(3+unspecified(f,x)^2)*x"
        "+(unspecified(f,x)*sqrt(3+unspecified(f,x)^2)+3*asinh(unspecified(f,x)/sqrt(3)))/2",
        30);
    pin(integrate_stepping_up, "x^2*psi(2,x)", 17);
    pin(decide_where_real, "exp(sin(x))*(sqrt(x^2)/x-1)+log(x)", 8);
    pin(decide_with_local_values, "exp(atan2(2*x,1))/x-exp(atan(2*x))/x+x", 5);
}

BOOST_AUTO_TEST_CASE(changes_of_variable) {
    pin(substitute_long_numbers, "exp(0.12347*x)*sin(0.31417*x)*cos(2.71*x)", 37);
    pin(substitute_parameter_root, "1/(a^(1/3)+x)/(a+sqrt(b)*x)", 18);
    pin(substitute_linear, "log(3*x+5)^2/(3*x+5)^3", 23);
    pin(substitute_power, "x^(2*n-1)/(3+x^n)^2", 13);
    pin(substitute_trigonometric, "sin(x)^3/(5+cos(x)^2)", 15);
    pin(substitute_trigonometric, "1/(7+2*sin(x))", 22);
    pin(substitute_trigonometric, "log(1+3*tan(x))/cos(x)^2", 17);
    pin(substitute_exponential, "sqrt(5+exp(3*x))", 23);
    pin(substitute_subexpression, "(2*x+cos(x))*exp(x^2+sin(x))", 8);
    pin(substitute_lambert_w, "x*lambert_w(3*x)^2", 35);
}

BOOST_AUTO_TEST_CASE(methods_for_radicals) {
    using namespace radicals;
    pin(integrate_roots_of_sinusoids, "sqrt(tan(3*x))/sin(3*x)^2", 8);
    pin(substitute_straight_inverse, "x*asin(cos(x))^2", 105);
    pin(integrate_across_jump, "x*((2*x-1)^2)^(3/2)", 17);
    pin(integrate_as_absolute_value, "1/(3+sqrt(4*x^2+4*x+1))", 29);
    pin(substitute_linear_root, "x/(2+(3*x+1)^(1/3))", 38);
    pin(substitute_inverse, "x*exp(asin(2*x))", 27);
    pin(substitute_euler, "exp(x+sqrt(x^2+3))*(x+sqrt(x^2+3))^3", 33);
    pin("integration by parts", "x*atan(2*x)*asinh(2*x)/sqrt(1+4*x^2)", 48);
    pin("integration by parts", "asin(2*x)*acos(2*x)/x", 60);
    pin("radicals that hide in inverse functions", "exp(2*atanh(3*x))*x", 14);
    pin("reduction on the curves of roots", "x^2/sqrt(3*x^2+x+5)", 29);
    pin("reduction on the curves of nested roots", "sqrt(3+sqrt(2+x))/x", 47);
}

BOOST_AUTO_TEST_CASE(the_decision_procedure) {
    pin("the Risch algorithm", "(log(x)-1)/(log(x)^2-3*x^2)", 14);
    pin("the Risch algorithm for each sign", "x*exp(x^2)+(sqrt(x^4+2*x^2+1)-x^2-1)*exp(x^3)", 7);
}

BOOST_AUTO_TEST_CASE(methods_for_special_functions) {
    pin(integrate_gamma_multiple, "x^2*gamma_upper(a,3*x)", 18);
    pin(integrate_hyperlogarithms, "G({2,3},x)/(x-5)", 9);
    pin(by<write_out_gamma>, "gamma_upper(3,x)/x", 10);
    pin(by<halve_angles>, "sqrt(1+cos(2*x))/x", 13);
    pin(by<parametrize_conic>, "log(x)/sqrt(x^2+x+3)", 112);
    pin(by<substitute_argument>, "Li2(sqrt(1-3*x)/sqrt(1+3*x))/(1-9*x^2)", 15);
    pin(by<free_powers>, "exp(x)^m*sin(x)/x^2", 37);
    pin(by<merge_branch_points>, "sqrt(2+x)*exp(3*x)/sqrt(4-x^2)", 20);
    pin("a logarithm as the variable", "(x+2)^m*(x+3)^(-2-m)*(1+log(c*((x+2)/(x+3))^n))^p", 65);
    pin("the Risch reduction", "x^3/(sinh(2*x)*(2*x*cosh(2*x)-sinh(2*x))^2)", 45);
    pin(by<shift_to_branch_point>, "x*(2*x+1)^m*exp(3*x)", 43);
    pin("polylogarithms", "log(2+x)*log(x)/(x+3)", 113);
    pin("exponential integrals", "sin(3*x)/(x+1)^2", 25);
    pin("logarithmic integrals", "x^2/log(x)^2", 13);
    pin("an inverse function as the variable", "1/asin(2*x)^2", 19);
    pin("integration by parts on a special function", "(3*x)^m*Ei(x)", 29);
    pin("integration by parts on an inverse function", "exp(3*x)*log(2+x)", 28);
    pin("integration by parts on a polynomial", "x*sqrt(tanh(x))", 105);
    pin("the Risch reduction", "exp(x)*((1+x)/(1+x*exp(x))+1/x)", 10);
}
