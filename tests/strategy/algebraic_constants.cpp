// Integrands whose constants mix parameters and radicals.
#include "strategy/search.h"
#include "support/expression.h"
#include "support/sum_signs.h"
#include "support/testing.h"
#include "transform/parameter_roots.h"

#include <ginac-risch/definite.h>
#include <ginac-risch/integrate.h>

#include <boost/test/unit_test.hpp>

using GiNaC::ex;
using risch::testing::parse;

namespace {

void check_closed_form(const std::string& integrand, long most_size) {
    const ex f = parse(integrand);
    const risch::integral_result found = risch::integrate(f, parse("x"));
    BOOST_TEST_CONTEXT(integrand) {
        BOOST_REQUIRE(found.status == risch::status::solved);
        BOOST_CHECK(risch::testing::is_antiderivative(found.value, f, parse("x")));
        BOOST_CHECK_LE(risch::size_of(found.value), most_size);
    }
}

risch::attempt with_root_as_parameter(const char* integrand) {
    return risch::substitute_parameter_root(
        risch::problem_of(parse(integrand), parse("x"), risch::answer_class::elementary));
}

} // namespace

BOOST_AUTO_TEST_SUITE(algebraic_constants)

BOOST_AUTO_TEST_CASE(poles_of_finite_order_on_a_cubic) {
    for (const std::string sign : {"+", "-"}) {
        check_closed_form(
            "(p^(1/3)+2*q^(1/3)*x)/((p^(1/3)-q^(1/3)*x)*sqrt(" + sign + "(p+8*q*x^3)))", 26);
        const std::string top = "(x+(1+p^2)^(1/3)*(1" + sign + "sqrt(3)))";
        const std::string bottom =
            "/((x+(1+p^2)^(1/3)*(1-(0" + sign + "sqrt(3))))*sqrt(1+p^2+x^3))";
        check_closed_form(top + bottom, 75);
        check_closed_form("((4*p/q)^(1/3)-2*x)/(((4*p/q)^(1/3)+x)*sqrt(" + sign + "(p+q*x^3)))",
                          38);
    }
}

BOOST_AUTO_TEST_CASE(conjugates_of_poles_cost_nothing) {
    check_closed_form("log(x+sqrt(5)*p)/(x+3^(1/3)*q)^3", 160);
    check_closed_form("1/((x+sqrt(p^2+1)+3^(1/3))*sqrt(x^2+sqrt(2)*q))", 900);
    check_closed_form("exp(x)/(sqrt(p)+3^(1/3)*q^(1/3)*exp(x)+sqrt(2)*exp(2*x))^2", 250);
}

BOOST_AUTO_TEST_CASE(roots_on_a_circle_keep_the_branch_of_the_coefficients) {
    check_closed_form("1/(p+q*x^4+x^2*sqrt(p*q))", 90);
    check_closed_form("(3+x^2)/(p^2-q^2+x^4-x^2*sqrt(p^2-q^2))", 145);
    check_closed_form("x/(p^3+q^3+x^6+x^3*sqrt(p^3+q^3))", 220);
}

BOOST_AUTO_TEST_CASE(a_root_replaces_one_parameter) {
    // The relation between the root and its radicand must survive, and a proof carries over.
    const auto hidden = with_root_as_parameter("((x+sqrt(p*q))*(x-sqrt(p*q))-x^2+p*q+x)*exp(x^2)");
    BOOST_CHECK(hidden && hidden->is_solved());
    const auto proved = with_root_as_parameter("exp(x^2)/(x+(p/q)^(1/3))");
    BOOST_CHECK(proved && proved->impossibility);
    const auto unproved = with_root_as_parameter(
        "(x+sqrt(p*q)-sqrt(p)*sqrt(q))*exp(x^2+(sqrt(p*q)-sqrt(p)*sqrt(q))*x^3)");
    BOOST_CHECK(!unproved || !unproved->impossibility);
    BOOST_CHECK(!with_root_as_parameter("1/(x+sqrt(p^2+q^2))"));
    // A mere coefficient changes no parameter of the rest.
    BOOST_CHECK(!with_root_as_parameter("(sqrt(p+q)+sin(x))/(p+q*cos(x))"));
    BOOST_CHECK(!with_root_as_parameter("(sqrt(-p*q)+x)/sqrt(p+q*x^2)"));
}

BOOST_AUTO_TEST_CASE(complex_residues_over_a_number_field_are_real_functions) {
    const ex x = parse("x");
    const ex f = parse("x/((x^3-10+6*sqrt(3))*sqrt(x^3-1))");
    const ex F = risch::integrate(f, x).value;
    BOOST_CHECK(risch::testing::is_antiderivative(F, f, x));
    BOOST_CHECK(!risch::has_imaginary_unit(F) &&
                risch::to_text(F).find("root_sum") == std::string::npos);
    const auto over_range = risch::integrate(f, x, 2, 3);
    BOOST_REQUIRE(over_range.status == risch::status::solved);
    BOOST_CHECK(abs(GiNaC::evalf(over_range.answer - F.subs(x == 3) + F.subs(x == 2))) < 1e-12);
}

BOOST_AUTO_TEST_CASE(a_root_takes_the_powers_of_its_negative) {
    BOOST_CHECK_EQUAL(risch::with_roots_joined(parse("3*q*sqrt(1-p)/(p-1)")),
                      parse("-3*q/sqrt(1-p)"));
}

BOOST_AUTO_TEST_CASE(huge_constants_refute_no_answer) {
    const ex x = parse("x");
    const ex F = parse("3*x*exp(exp(80))+log(log(x))");
    BOOST_CHECK(
        (risch::integrate(parse("(3*x*exp(exp(80))*log(x)+1)/(x*log(x))"), x).value - F).is_zero());
}

BOOST_AUTO_TEST_SUITE_END()
