#include "radicals/radicals.h"
#include "strategy/search.h"
#include "support/budget.h"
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
    const risch::integral_result result = risch::integrate_elementary(f, x);
    BOOST_CHECK_MESSAGE(result.status == risch::status::solved, f << ": " << result.reason);
    if (result.status == risch::status::solved)
        BOOST_CHECK_MESSAGE(risch::testing::is_antiderivative(result.value, f, x),
                            f << " gave " << result.value);
    return result.value;
}

void check_solved(std::initializer_list<const char*> integrands) {
    for (const char* text : integrands) {
        const ex f = parse(text);
        const ex value = checked_integral(f);
        BOOST_CHECK_MESSAGE(risch::has_imaginary_unit(f) || !risch::has_imaginary_unit(value),
                            f << " gave " << value);
    }
}

/// The answer is the one of a table, up to its spelling.
void check_answer(const char* integrand, const char* expected) {
    const ex value = checked_integral(parse(integrand));
    BOOST_CHECK_MESSAGE(risch::testing::have_equal_values(value, parse(expected)) &&
                            risch::size_of(value) <= risch::size_of(parse(expected)) + 2,
                        integrand << " gave " << value);
}

numeric value_at(const ex& e, const numeric& point) {
    return ex_to<numeric>(evalf(e.subs(parse("x") == point)));
}

/// The answer is real at the point and on both sides, and does not jump there.
void check_regular(const char* integrand, const numeric& point) {
    const ex value = checked_integral(parse(integrand));
    const numeric step(1, 100000);
    const numeric left = value_at(value, point - step);
    const numeric right = value_at(value, point + step);
    BOOST_CHECK_MESSAGE(abs(left.imag()) < step && abs(right - left) < 1000 * step,
                        integrand << " gave " << value << ", at " << point);
}

/// The answer has one function call for each of the expected logarithms and arctangents.
void check_calls(const char* integrand, size_t expected) {
    const ex value = checked_integral(parse(integrand));
    const auto is_call = [](const ex& e) { return is_a<function>(e); };
    BOOST_CHECK_MESSAGE(risch::subexpressions(value, is_call).size() == expected,
                        integrand << " gave " << value);
}

} // namespace

BOOST_AUTO_TEST_CASE(conics_have_the_answers_of_a_table) {
    check_answer("1/sqrt(49-x^2)", "asin(x/7)");
    check_answer("1/sqrt(1+k^2*x^2)", "asinh(k*x)/k");
    check_answer("1/(sqrt(3-x)*sqrt(3+x))", "asin(x/3)");
    check_answer("1/(x*sqrt(p+q*x))", "-2*atanh(sqrt(p)/sqrt(p+q*x))/sqrt(p)");
    check_answer("1/sqrt(p^2-x^2)", "atan(x/sqrt(p^2-x^2))");
    check_answer("1/sqrt(Pi-x^2)", "asin(x/sqrt(Pi))");
    check_answer("1/(p+q*x^2)^(3/2)", "x/(p*sqrt(p+q*x^2))");
}

BOOST_AUTO_TEST_CASE(a_positive_parameter_allows_the_arcsine) {
    const symbol x("x");
    const possymbol radius("radius");
    const ex value = risch::integrate(1 / sqrt(radius * radius - x * x), x).value;
    BOOST_CHECK_MESSAGE(value.is_equal(asin(x / radius)), value);
}

BOOST_AUTO_TEST_CASE(curves_of_genus_zero) {
    check_solved({"x^2*sqrt(p+q*x)/(r+s*x)^(3/2)", "1/((x^2+x+3)*sqrt(x^2+5))",
                  "sqrt(p+q*x+r*x^2)/(x-s)^2", "1/((x^3+x+3)*sqrt(x^2+5))",
                  "(2+x)^(1/3)/(5-x)^(1/3)", "1/(sqrt(2+x)+sqrt(5+3*x))", "x^4/(p+q*x^3)^(2/3)"});
}

BOOST_AUTO_TEST_CASE(locally_constant_factors_are_kept) {
    check_solved({"x*sqrt(9+6*x+x^2)", "exp(x)*(x^3)^(1/3)", "sqrt(x^2+3*x^4)",
                  "sqrt(x-2)*sqrt(x+2)/sqrt(x^2-4)/x", "x*sqrt(p*sin(3*x)^2)",
                  "log(x*sqrt((x+4)^2))"});
}

BOOST_AUTO_TEST_CASE(answers_are_real_and_continuous) {
    check_regular("1/sqrt(x^2-7)", 3);
    check_regular("1/sqrt(x^2-7)", -3);
    check_regular("1/sqrt(1-3/x)", 5);
    check_regular("1/(5+x^3)^(1/3)", 0);
    check_regular("x^2*sqrt(x^2-6*x+9)", 3);
    check_regular("exp(x)*sqrt((x+2)^2)", -2);
    check_regular("1/(3+sqrt(x^2))", -3);
    check_regular("1/(2+(4*x^2-4*x+1)^(1/4))", numeric(-3, 2));
}

BOOST_AUTO_TEST_CASE(conjugates_of_a_divisor_leave_no_poles) {
    check_regular("1/(3*x+4*sqrt(1-x^2))", numeric(4, 5));
    check_regular("1/(5+sqrt(9+x^2))", 4);
    check_answer("1/(2+sqrt(4-x^2))", "asin(x/2)-x/(2+sqrt(4-x^2))");
}

BOOST_AUTO_TEST_CASE(nested_roots) {
    check_solved({"x*sqrt(3+sqrt(2+x))", "(2*x+sqrt(3+4*x^2))^(1/3)", "sqrt(2+sqrt(4+x^2))",
                  "sqrt(3*x^2+sqrt(2+9*x^4))/sqrt(2+9*x^4)"});
    check_answer("sqrt(3+sqrt(9+x^2))/(9+x^2)", "2*atan(x/(sqrt(3)*sqrt(3+sqrt(9+x^2))))/sqrt(3)");
}

BOOST_AUTO_TEST_CASE(roots_of_functions_of_an_angle) {
    check_solved({"sqrt(p+p*sin(3*x))/sin(3*x)^2", "sqrt(p-p/cos(x))", "tan(x)*sqrt(3+4*tan(x))",
                  "tan(x)^2*sqrt(p+I*p*tan(x))", "sqrt(p*sin(x))/sqrt(q*cos(x))",
                  "x*sqrt(p+p*cosh(2*x))", "(2+2*cos(x))^m*(1-cos(x))^(3/2)",
                  "1/sqrt(cos(x)^3*cos(x-p))", "exp(3*x)*sqrt(cos(x))*(6-tan(x))"});
    check_answer("sqrt(7*sin(x)^2)", "sqrt(7)*(2*x/Pi+(2*asin(cos(x))/Pi-cos(x))*csgn(sin(x)))");
    check_answer("1/sqrt(3-tan(x)^2)", "atan(2*tan(x)/sqrt(3-tan(x)^2))/2");
}

BOOST_AUTO_TEST_CASE(inverse_functions) {
    check_solved({"x^2*(p+q*asin(3*x))^2", "sqrt(p+4*p*x^2)*asinh(2*x)", "x^3*acosh(2*x)",
                  "x*exp(3*atanh(2*x))", "x^2*exp(2*asin(x))", "x/sqrt(atanh(tanh(3*x)))",
                  "exp(3*atan(x))/(1+x^2)^(5/2)", "x^2*acos(cos(2*x))", "x*cosh(3*asinh(x))",
                  "x*atan(2*x)*asinh(2*x)/sqrt(4*x^2+1)"});
    check_answer("sin(2*acos(x))", "-2*(1-x^2)^(3/2)/3");
}

BOOST_AUTO_TEST_CASE(two_transcendental_functions_go_by_parts) {
    (void)checked_integral(parse("diff(x*asinh(x)*sqrt(p+tanh(x)^2),x)"));
}

BOOST_AUTO_TEST_CASE(elliptic_integrals_are_proved_not_elementary) {
    for (const char* text : {"x^2/sqrt(x^3+p*x+q)", "sqrt(3+sin(x))", "(2+x^2)^(1/3)"})
        BOOST_CHECK_MESSAGE(risch::integrate_elementary(parse(text), parse("x")).status ==
                                risch::status::impossible,
                            text);
}

BOOST_AUTO_TEST_CASE(one_pull_back_is_preferred_to_several) {
    check_calls("(3+x^2)/((3-x^2)*sqrt(9+x^4))", 1);
    check_calls("(x^6-2)/(sqrt(4+x^6)*(4+3*x^2+x^6))", 1);
    check_calls("(2*p-3*q*x^5)/(sqrt(p+q*x^5)*(p+r*x^2+q*x^5))", 1);
}

BOOST_AUTO_TEST_CASE(sums_of_pull_backs_are_found) {
    const ex x = parse("x");
    const ex y = parse("sqrt(x^5+p*x+2)");
    (void)checked_integral(diff(atan(x / y) + 3 * atanh((x + 3) / y), ex_to<symbol>(x)));
}

BOOST_AUTO_TEST_CASE(the_parallel_method_finds_what_it_can_guess) {
    const ex x = parse("x");
    for (const char* text : {"x*sqrt(x+log(x))", "log(x+exp(x))+exp(x)/x"}) {
        const ex f = parse(text).diff(ex_to<symbol>(x));
        const risch::call_scope scope({});
        const auto found =
            risch::integrate_parallel(risch::problem_of(f, x, risch::answer_class::elementary));
        BOOST_REQUIRE_MESSAGE(found && found->is_solved(), text);
        BOOST_CHECK(risch::testing::is_antiderivative(found->value, f, x));
    }
    const risch::call_scope scope({});
    BOOST_CHECK(!risch::integrate_parallel(
        risch::problem_of(parse("exp(x^2)"), x, risch::answer_class::elementary)));
}

BOOST_AUTO_TEST_CASE(random_fractions_on_conics_are_integrated) {
    const ex x = parse("x");
    for (unsigned seed = 0; seed < 20; ++seed) {
        std::mt19937 rng(seed);
        const auto line = [&] {
            const int slope = static_cast<int>(rng() % 4) + 1;
            return (rng() % 2 == 0 ? slope : -slope) * x + static_cast<int>(rng() % 9) + 1;
        };
        const ex first = line();
        const ex y = sqrt(expand(first * line() + 1));
        const ex top = line();
        const ex pole = line();
        (void)checked_integral(top / (pow(pole, 1 + seed % 3) * (line() + y)));
    }
}

BOOST_AUTO_TEST_CASE(pull_backs_are_found) {
    const ex x = parse("x");
    for (unsigned seed = 0; seed < 12; ++seed) {
        std::mt19937 rng(seed);
        const auto small = [&] { return static_cast<int>(rng() % 5) + 1; };
        const int n = 2 + static_cast<int>(seed % 3);
        ex radicand = pow(x, 5) + small() * x;
        radicand += small();
        const ex t = (x + (seed % 2 == 0 ? 0 : small())) / pow(radicand, numeric(1, n));
        (void)checked_integral(t.diff(ex_to<symbol>(x)) / (small() + pow(t, n)));
    }
}
