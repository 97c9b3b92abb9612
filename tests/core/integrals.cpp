#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/integrate.h>

#include <boost/test/unit_test.hpp>

#include <cstdlib>
#include <random>

using namespace risch;
using GiNaC::ex;
using testing::parse;

namespace {

integral_result integral_of(const ex& f) {
    return integrate_elementary(f, parse("x"));
}

/// Solved, right, real if the integrand is, and no larger than the model answer.
void check_form(const char* integrand, const char* model) {
    const ex f = parse(integrand);
    const integral_result found = integral_of(f);
    BOOST_TEST_CONTEXT(integrand << " gave " << found.answer) {
        BOOST_CHECK(found.status == status::solved);
        BOOST_CHECK(testing::is_antiderivative(found.value, f, parse("x")));
        BOOST_CHECK(has_imaginary_unit(f) || !has_imaginary_unit(found.value));
        BOOST_CHECK_LE(size_of(found.value), size_of(parse(model)));
    }
}

double value_at(const ex& e, double point) {
    return GiNaC::ex_to<GiNaC::numeric>(e.subs(parse("x") == point).evalf()).real().to_double();
}

ex random_polynomial(std::mt19937& rng, const GiNaC::exvector& kernels) {
    ex total = static_cast<int>(rng() % 3) + 1;
    for (int term = 0; term < 2; ++term) {
        ex product = static_cast<int>(rng() % 7) - 3;
        for (int part = 0; part < 2; ++part)
            product *= rng() % 3 == 0 ? 1 : kernels[rng() % kernels.size()];
        total += product;
    }
    return total.is_zero() ? 1 : total;
}

/// A fraction, a logarithm and an arctangent in the kernels, each perhaps absent.
ex random_antiderivative(std::mt19937& rng, const GiNaC::exvector& kernels) {
    ex total = random_polynomial(rng, kernels);
    if (rng() % 2 == 0)
        total /= random_polynomial(rng, kernels);
    if (rng() % 2 == 0)
        total += 3 * log(random_polynomial(rng, kernels));
    if (rng() % 4 == 0)
        total += atan(random_polynomial(rng, kernels));
    return total;
}

} // namespace

BOOST_AUTO_TEST_SUITE(integrals)

BOOST_AUTO_TEST_CASE(answers_are_those_that_a_person_writes) {
    check_form("x*(2+x)^40", "(2+x)^42/42-2*(2+x)^41/41");
    check_form("x^2*(a+x^3)^7", "(a+x^3)^8/24");
    check_form("1/(c+d*x)^3", "-1/(2*d*(c+d*x)^2)");
    check_form("1/(x^2+a*x+b)", "2*atan((2*x+a)/sqrt(4*b-a^2))/sqrt(4*b-a^2)");
    check_form("x^4/(a+b*x)^6", "x^5/(5*a*(a+b*x)^5)");
    check_form("sin(x)^5*cos(x)^2", "-cos(x)^3/3+2*cos(x)^5/5-cos(x)^7/7");
    check_form("exp(a*x)*cos(b*x)", "exp(a*x)*(a*cos(b*x)+b*sin(b*x))/(a^2+b^2)");
    check_form("(c+d*x)^2*cos(x)", "((c+d*x)^2-2*d^2)*sin(x)+2*d*(c+d*x)*cos(x)");
    check_form("1/cos(a+b*x)", "atanh(sin(a+b*x))/b");
    check_form("tan(x)^4", "tan(x)^3/3-tan(x)+x");
    check_form("x/cos(x)^2", "x*tan(x)+log(cos(x))");
    check_form("x*cos(x)/(x*sin(x)+cos(x))", "log(x*sin(x)+cos(x))");
    check_form("x*cosh(2*x)", "x*sinh(2*x)/2-cosh(2*x)/4");
    check_form("x^(n-1)/(1+x^n)", "log(1+x^n)/n");
    check_form("3^x/(1+9^x)", "atan(3^x)/log(3)");
    check_form("abs(x)", "x*abs(x)/2");
    check_form("(a+a*cos(k*x))^2", "a^2*(6*k*x+8*sin(k*x)+sin(2*k*x))/(4*k)");
    check_form("abs(x)^2", "x^3/3");
    check_form("atan(abs(x))", "csgn(x)*(abs(x)*atan(abs(x))-log(1+x^2)/2)");
    check_form("cos(a*x)*cos(b*x)", "sin((a-b)*x)/(2*(a-b))+sin((a+b)*x)/(2*(a+b))");
    check_form("exp(-abs(x))", "csgn(x)*(1-exp(-abs(x)))");
    check_form("1/(2+abs(x))^2", "x/(2*(2+abs(x)))");
    check_form("step(x-a)*cos(x)", "step(x-a)*(sin(x)-sin(a))");
    check_form("(x-1)^5*(x+2)^4*(11*x+7)", "(x-1)^6*(x+2)^5");
}

BOOST_AUTO_TEST_CASE(roots_are_explicit_where_that_helps) {
    for (const char* integrand : {"1/(x^7-2)", "x/(x^6+a)", "1/(x^4+a*x^2+b)", "1/(x^4-x^2+1)",
                                  "1/(x^4+2*x^3+5*x^2+4*x+2)", "1/(1+cos(x)^5)"}) {
        const integral_result found = integral_of(parse(integrand));
        BOOST_CHECK_MESSAGE(testing::is_antiderivative(found.answer, parse(integrand), parse("x")),
                            integrand);
        BOOST_CHECK_MESSAGE(to_text(found.answer).find("root_") == std::string::npos, found.answer);
    }
    const ex crowded = parse("x^29*(x+2)") / parse("(5*a*x^2)^16+(x+1)^16").expand();
    BOOST_CHECK(integral_of(crowded).status == status::solved);
    BOOST_CHECK(to_text(integral_of(parse("1/(x^5-x+1)")).answer).find("root_sum") !=
                std::string::npos);
}

BOOST_AUTO_TEST_CASE(answers_are_continuous) {
    for (const char* integrand : {"1/(3+cos(x))", "1/(3+sin(x)+cos(x))", "1/(1+2*sin(x)^2)",
                                  "(x^2+2)/(x^4-3*x^2+4)", "x*abs(x-1)", "abs(x^2-1)",
                                  "abs(sin(x))", "abs(cos(x+1))^3", "csgn(sin(10*Pi*x/7-3*Pi/700))",
                                  "1/(a+b*cos(x))", "1/(b*sin(x)-a)^2", "exp(-abs(x-b))"}) {
        const GiNaC::lst parameters{parse("a") == 3, parse("b") == -1};
        const ex f = parse(integrand).subs(parameters);
        const ex value = integral_of(parse(integrand)).answer.subs(parameters);
        for (int step = -70; step < 70; ++step) {
            const double from = 0.1 * step + 0.003;
            const double rise = value_at(value, from + 0.1) - value_at(value, from);
            BOOST_CHECK_MESSAGE(std::abs(rise - 0.1 * value_at(f, from + 0.05)) < 0.02,
                                value << " at " << from);
        }
    }
}

BOOST_AUTO_TEST_CASE(many_factors_with_parameters_are_not_expanded) {
    const ex x = parse("x");
    for (const ex& y : {x, x * x}) {
        ex f = pow(x, 3) / pow(y + 2, 3);
        for (int k = 0; k < 16; ++k)
            f /= y + parse("p" + std::to_string(k));
        const integral_result found = integral_of(f);
        BOOST_CHECK(found.status == status::solved);
        BOOST_CHECK(testing::is_antiderivative(found.value, f, x));
    }
}

BOOST_AUTO_TEST_CASE(proofs_leave_a_remainder) {
    for (const char* integrand :
         {"x^2*exp(x^2)+1/x", "log(x)^2/(x-2)", "cos(x)/x^2", "x^n*exp(x)", "x/sin(x)",
          "1/(exp(x)+x)", "log(log(x))^2", "log(c*x^n)*log(x)/(1+x)",
          "zeta(3)*exp(x^2)+x*exp(x^2)+Catalan/log(x)"}) {
        const integral_result found = integral_of(parse(integrand));
        BOOST_CHECK_MESSAGE(found.status == status::impossible, integrand << ": " << found.reason);
        BOOST_CHECK(testing::judge_partial_integral(found.value, found.remainder, parse(integrand),
                                                    parse("x"))
                        .verdict == testing::verdict::right);
    }
    BOOST_CHECK(
        testing::have_equal_values(integral_of(parse("exp(x^3)+x")).remainder, parse("exp(x^3)")));
    BOOST_CHECK(testing::have_equal_values(integral_of(parse("(x+1)*exp(x^2)")).remainder,
                                           parse("exp(x^2)")));
    BOOST_CHECK(testing::have_equal_values(integral_of(parse("exp(x)/x^3")).remainder,
                                           parse("exp(x)/x/2")));
}

BOOST_AUTO_TEST_CASE(hidden_zeros_give_no_false_proof) {
    for (const char* integrand :
         {"(atan(1/2)+atan(1/3)-Pi/4)*exp(x^2)", "(log(3*x)-log(x)-log(3))*exp(x^2)",
          "exp(x^2)*(tan(2*atan(1/2))*x-4*x/3+x)+(tan(2*atan(1/2))-4/3)/log(x)",
          "x^(4*atan(1/2)+4*atan(1/3)-Pi)*exp(x)", "(log(x^2+2*x+1)-log((x+1)^2))/log(x)",
          "(log(x^4+2*x^2+1)-2*log(x^2+1))*exp(x^2)", "(sin(x)^2+cos(x)^2-1)/log(x)",
          "(abs(x^2+1)-x^2-1)*exp(x^2)", "erf(x)+exp(-x^2)",
          "exp(x)*(sqrt((1-3*x)/(x-1))+sqrt((x-1)/(1-3*x))/(x-1)^2)",
          "(log(x^2)-2*log(-x))*exp(x^2)*log(-x)", "(log(2^x)-x*log(2))/log(x+7)",
          "exp(x^2)*log(2^x)", "log(3*exp(1/x))*exp(1/x)/x^2", "exp(x)*(sin(I*a)/x-I*sinh(a)/x^2)",
          "exp(x)*(tan(2*atan(1/2))/x-4/3/x^2)", "exp(x)*(exp(2*atanh(1/2))/x-3/x^2)",
          "exp(x)*(4^(log(3)/log(2))/x-9/x^2)", "exp(x)*(cos(2*asin(a))/x-(1-2*a^2)/x^2)"})
        BOOST_CHECK_MESSAGE(integral_of(parse(integrand)).status != status::impossible, integrand);
}

BOOST_AUTO_TEST_CASE(assumptions_lists_and_errors) {
    const GiNaC::exvector assumed = integral_of(parse("x^n")).assumed_nonzero;
    BOOST_REQUIRE_EQUAL(assumed.size(), 1U);
    BOOST_CHECK_EQUAL(assumed[0], parse("n+1"));
    BOOST_CHECK(
        testing::have_equal_values(integral_of(parse("{2*x,0.5}")).answer, parse("{x^2,x/2}")));
    BOOST_CHECK_THROW((void)integrate(parse("x"), parse("2*x")), std::invalid_argument);
    BOOST_CHECK_THROW((void)integral_of(parse("x==2")), std::invalid_argument);
    BOOST_CHECK_THROW((void)integral_of(parse("1/(sqrt(x^2-4*x+4)-sqrt((x-2)^2))")),
                      std::domain_error);
    BOOST_CHECK_THROW((void)integral_of(parse("x/(sin(x)^2+cos(x)^2-1)")), std::domain_error);
}

BOOST_AUTO_TEST_CASE(derivatives_integrate_back) {
    const char* const asked = std::getenv("RISCH_TEST_SEEDS");
    const auto seeds = static_cast<unsigned>(asked ? std::stoul(asked) : 12);
    const ex x = parse("x");
    for (const char* list :
         {"{x}", "{x,a,sqrt(2)}", "{x,exp(x)}", "{x,log(x)}", "{x,log(x),exp(x^2)}",
          "{log(x),log(log(x))}", "{exp(x/2),exp(exp(x))}", "{x,sin(x),cos(x)}",
          "{sin(x),cos(2*x),tan(x)}", "{x,tan(x),exp(x)}", "{x,sinh(x),cosh(x)}",
          "{x,atan(x),log(1+x^2)}", "{x,x^n,log(x)}", "{x^x,log(x)}", "{x,I,exp(I*x)}",
          "{x,2^x,log(2)}", "{sin(x),log(cos(x))}", "{x,sin(log(x))}", "{x,atanh(x),log(1+x)}"}) {
        const ex kernels = parse(list);
        for (unsigned seed = 0; seed < seeds; ++seed) {
            std::mt19937 rng(seed);
            const ex planted = random_antiderivative(rng, {kernels.begin(), kernels.end()});
            const ex f = planted.diff(GiNaC::ex_to<GiNaC::symbol>(x));
            // Over one denominator, the terms give no hint of where they came from.
            const integral_result found = integral_of(seed % 2 == 0 ? f : f.normal());
            BOOST_TEST_CONTEXT(list << ", seed " << seed << ": " << planted) {
                BOOST_CHECK_MESSAGE(found.status == status::solved, found.reason);
                BOOST_CHECK(
                    testing::judge_partial_integral(found.value, found.remainder, f, x).verdict !=
                    testing::verdict::wrong);
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
