// The methods that write long answers term by term, and the exact check of such answers.
#include "catalog/derivative.h"
#include "domain/modular_check.h"
#include "kernel/rational_form.h"
#include "strategy/direct_methods.h"
#include "strategy/search.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/integrate.h>

#include <boost/test/data/test_case.hpp>
#include <boost/test/unit_test.hpp>

#include <random>

using namespace risch;
using testing::parse;

namespace {

std::optional<ex> directly(attempt (*method)(const problem&), const ex& f) {
    const attempt found = method(problem_of(f, parse("x"), answer_class::special));
    return found ? found->solution() : std::nullopt;
}

/// In the tower, which shares nothing with these methods or with the modular check.
void check_direct(attempt (*method)(const problem&), const ex& f) {
    const ex x = parse("x");
    const ex value = directly(method, f).value_or(0);
    BOOST_CHECK_MESSAGE(converts_to_zero(derivative(value, x) - f, x), f << " gives " << value);
}

bool is_formal(const char* f, const char* F) {
    return is_formal_antiderivative(parse(f), parse(F), parse("x"));
}

} // namespace

BOOST_DATA_TEST_CASE(repeated_parts_integrates_products, boost::unit_test::data::xrange(60U),
                     seed) {
    std::mt19937 random(seed);
    const auto one_of = [&](std::initializer_list<const char*> list) {
        return parse(list.begin()[random() % list.size()]);
    };
    ex f = one_of({"1", "x", "x^4", "(2*x-3)^3", "(p*x+q)^3", "p+q*x^2", "x*(x+p)^2"}) *
           one_of({"1", "1", "exp(x/7)", "exp(r*x+1)", "3^x"});
    for (int k = 0; k < 2; ++k) {
        const ex u = one_of({"x", "2*x", "-3*x", "a*x+b", "x+b"});
        const ex sine = seed % 3 == 0 ? sinh(u) : sin(u);
        const ex cosine = seed % 3 == 0 ? cosh(u) : cos(u);
        f *= pow(random() % 2 == 0 ? sine : cosine, 1 + random() % 2);
    }
    check_direct(integrate_by_repeated_parts, f);
}

BOOST_AUTO_TEST_CASE(repeated_parts_integrates_powers_of_logarithms) {
    for (const char* f : {"log(3*x)", "log(x)^7/x^4", "x^m*(a+b*log(c*x^n))^3", "sqrt(x)*log(x)^2"})
        check_direct(integrate_by_repeated_parts, parse(f));
}

BOOST_AUTO_TEST_CASE(repeated_parts_divides_by_no_hidden_zero) {
    for (const char* f : {"x*4^x*exp(-2*x*log(2))", "x*exp(I*x)*sin(x)", "exp(a*x)*cosh(a*x)",
                          "x*exp((sqrt(a^2)+a)*x)", "sin(x*log(6))*cos(x*(log(2)+log(3)))",
                          "x^(log(9)/log(3)-3)*log(x)", "log(x)^2/x"})
        BOOST_CHECK_MESSAGE(!directly(integrate_by_repeated_parts, parse(f)), f);
}

BOOST_AUTO_TEST_CASE(terms_that_cancel_leave_no_trace) {
    for (const auto& [f, F] : {std::pair("(a*x^9+9*x^8)*exp(a*x)", "x^9*exp(a*x)"),
                               {"(1+x*log(2))*2^x", "x*2^x"},
                               {"x^2*(1+3*log(x))", "x^3*log(x)"},
                               {"log(x)^3+3*log(x)^2", "x*log(x)^3"},
                               {"exp(x)*sin(x)+exp(x)*cos(x)", "exp(x)*sin(x)"}})
        BOOST_CHECK_MESSAGE(integrate(parse(f), parse("x")).value.is_equal(parse(F)), f);
}

BOOST_AUTO_TEST_CASE(many_parameters_stay_out_of_the_tower) {
    check_direct(integrate_by_repeated_parts,
                 parse("(a+b*x+c*x^2+d*x^3+g*x^4+h*x^5)*exp(b*x)*sin(x)"));
}

BOOST_AUTO_TEST_CASE(powers_of_lines_are_not_multiplied_out) {
    for (const auto& [power, wave] :
         {std::pair("(x+log(2))^12", "exp(x)"), {"(x-5)^12", "sin(x)"}, {"(x+1)^12", "exp(a*x)"}})
        BOOST_CHECK_MESSAGE(
            integrate(parse(power) * parse(wave), parse("x")).value.has(parse(power)), power);
}

BOOST_AUTO_TEST_CASE(objects_that_do_not_commute_keep_their_order) {
    const ex x = parse("x");
    const ex p = GiNaC::dirac_slash(parse("p"), 4);
    const ex q = GiNaC::dirac_slash(parse("q"), 4);
    const ex line = p * x + q;
    for (const ex& f : exvector{line * line, line * q, exp(line), 1 / line})
        BOOST_CHECK_MESSAGE(integrate(f, x).value.is_zero(), f);
    BOOST_CHECK((integrate(line * exp(x), x).value - (line - p) * exp(x)).expand().is_zero());
}

BOOST_AUTO_TEST_CASE(a_derivative_is_seen_although_its_highest_terms_cancel) {
    const ex found = integrate(parse("((x+1)^2-x^2)*(x^2+x+1)^5000"), parse("x")).value;
    BOOST_CHECK(found.is_equal(parse("(x^2+x+1)^5001/5001")));
}

BOOST_AUTO_TEST_CASE(monomials_in_a_sine_and_a_cosine) {
    for (const char* pair : {"{sin(3*x+b),cos(3*x+b)}", "{sinh(a*x),cosh(a*x)}"})
        for (int m = -5; m <= 5; ++m)
            for (int n = -5; n <= 5; ++n) {
                const bool is_covered = (m > 0 && m % 2 == 1) || (n > 0 && n % 2 == 1) ||
                                        (m + n <= 0 && (m + n) % 2 == 0 && (m != 0 || n != 0));
                const ex f = pow(parse(pair).op(0), m) * pow(parse(pair).op(1), n);
                if (is_covered)
                    check_direct(integrate_sinusoid_monomial, f);
                else
                    BOOST_CHECK(!directly(integrate_sinusoid_monomial, f));
            }
}

BOOST_AUTO_TEST_CASE(only_a_generic_fraction_goes_straight_to_a_root_sum) {
    const ex f = parse("(x^20+3*x-1)/(2*x^17-5*x^6+x+3)");
    BOOST_CHECK(testing::is_antiderivative(directly(integrate_generic_fraction, f).value_or(0), f,
                                           parse("x")));
    // A logarithm, an arctangent, a linear factor; then roots of unity.
    for (const char* other :
         {"(17*x^16+1)/(x^17+x+3)", "(9*x^8+1)/(x^18+2*x^10+x^2+1)", "1/(x^19+x-2)"})
        BOOST_CHECK_MESSAGE(!directly(integrate_generic_fraction, parse(other)), other);
    BOOST_CHECK(!directly(integrate_generic_fraction, 1 / cancelled(parse("(x^19-1)/(x-1)"))));
}

BOOST_AUTO_TEST_CASE(long_answers_pass_the_modular_check_and_spoilt_ones_fail) {
    const ex x = parse("x");
    for (const char* text :
         {"x^70*exp(a*x+b)", "x^30*2^x", "sin(x/3)^40*cos(x/3)^22", "x^12*exp(a*x)*sin(b*x)",
          "x^m*log(x)^30", "tanh(x)^31", "1/cos(x)^21", "1/(x^2+1)^25", "x^40*sqrt(1+x^2)",
          "asin(x)^20", "x^40*exp(-x^2)", "(x^3+2)/(x^30-7*x^11+x+5)"}) {
        const ex f = parse(text);
        const ex F = integrate(f, x).value;
        BOOST_CHECK_MESSAGE(is_formal_antiderivative(f, F, x), text);
        BOOST_CHECK_MESSAGE(!is_formal_antiderivative(f, F + x / pow(ex(10), 90), x), text);
    }
}

BOOST_AUTO_TEST_CASE(the_modular_check_accepts_nothing_that_depends_on_a_branch) {
    BOOST_CHECK(is_formal("sqrt(x^2)", "x*sqrt(x^2)/2"));
    BOOST_CHECK(!is_formal("sqrt(x^2)", "x^2/2"));
    BOOST_CHECK(!is_formal("sqrt(x^2)", "-x^2/2"));
    BOOST_CHECK(!is_formal("(x^3)^(1/3)", "x^2/2"));
    BOOST_CHECK(!is_formal("(x^2)^a", "x^(2*a+1)/(2*a+1)"));
    BOOST_CHECK(!is_formal("log(x^2)", "2*x*log(x)-2*x"));
    BOOST_CHECK(!is_formal("sqrt(a*b)", "sqrt(a)*sqrt(b)*x"));
    BOOST_CHECK(!is_formal("exp(x)^(1/2)*exp(I*x)^(1/2)", "exp((1+I)*x/2)*(1-I)"));
    // Constants of integration that are infinite for some parameters, or for all.
    BOOST_CHECK(!is_formal("1", "x+1/(sqrt(a^2)+a)"));
    BOOST_CHECK(!is_formal("1", "x+1/(log(4)-2*log(2))"));
    BOOST_CHECK(!is_formal("1", "x+log(sin(a)^2+cos(a)^2-1)"));
    BOOST_CHECK(!is_formal("1", "x+c"));
}

BOOST_AUTO_TEST_CASE(expanded_powers_are_factored) {
    for (const char* text : {"(x^2+1)^60", "(2*a*x^2-3*b*x+c)^9", "(x^2-4*y^2)^12", "(x+y)^6+1",
                             "(x^7+x^6+x^5+x^3+x+2)^4", "(x+1)^4*(x+16)^4"}) {
        const factored_form form = factored(parse(text).expand());
        ex product = form.unit;
        for (const auto& [base, exponent] : form.factors) {
            product *= pow(base, exponent);
            BOOST_CHECK_EQUAL(factored(base).factors.size(), 1U);
            BOOST_CHECK_LE(base.degree(parse("x")), 7);
        }
        BOOST_CHECK((product - parse(text)).expand().is_zero());
    }
}
