#include "definite/methods/mellin.h"
#include "mellin/integral.h"
#include "numeric/evaluate.h"
#include "numeric/quick_quadrature.h"
#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/definite.h>

#include <boost/test/unit_test.hpp>

#include <random>

using namespace GiNaC;
using risch::testing::parse;

namespace {

/// The method alone: the public call would hide a wrong value behind its cross-check.
std::optional<ex> by_mellin(const ex& f, const ex& high, const risch::domain& known = {}) {
    return risch::mellin::integrate(f, {parse("x"), 0, high}, known, [] { return false; });
}

void check_against_quadrature(const ex& f, const ex& high, const ex& value) {
    const risch::evaluator compiled(f, {parse("x")});
    const double end = risch::infinite_sign(high) != 0 ? std::numeric_limits<double>::infinity()
                                                       : ex_to<numeric>(high.evalf()).to_double();
    const auto sample = [&](double x) -> std::optional<std::complex<double>> {
        if (const auto quick = compiled.approximate({x}))
            return quick;
        // A factor may overflow where the product does not.
        const auto slow = x < 1000 ? risch::evaluate(f, {{parse("x"), x}}, 64) : std::nullopt;
        return slow ? std::optional(slow->to_complex()) : std::nullopt;
    };
    const auto estimate = risch::quick_integral(sample, 0, end);
    const auto exact = risch::evaluate(value, {}, 128);
    BOOST_REQUIRE_MESSAGE(estimate && exact, "no numbers for " << f << " = " << value);
    BOOST_CHECK_MESSAGE(std::abs(exact->to_complex() - estimate->value) < 1e-6 * estimate->mass,
                        f << " up to " << high << " is " << estimate->value << ", not " << value);
}

void check_integral(const ex& f, const ex& high) {
    const auto value = by_mellin(f, high);
    BOOST_CHECK_MESSAGE(value.has_value(), "not solved: " << f << " up to " << high);
    if (value)
        check_against_quadrature(f, high, *value);
}

/// With the theorems for more than two factors, and still without the cross-check.
std::optional<ex> by_theorems(const char* f, const ex& high) {
    const auto found = risch::definite::by_meijer_functions({parse(f), {parse("x"), 0, high}, {}});
    return found ? std::optional(found->value) : std::nullopt;
}

void check_theorems(const std::vector<const char*>& integrands, const ex& high) {
    for (const char* f : integrands) {
        const auto value = by_theorems(f, high);
        BOOST_CHECK_MESSAGE(value.has_value(), "not solved: " << f);
        if (value)
            check_against_quadrature(parse(f), high, *value);
    }
}

// Functions of z > 0 and of an order n between 0 and 1 that are at most of the size 1/z at 0.
const std::vector<const char*> decaying{"exp(-z)", "bessel_k(n,z)", "erfc(z)", "gamma_upper(n,z)",
                                        "airy_ai(z)"};
const std::vector<const char*> moderate{"sin(z)",
                                        "cos(z)",
                                        "log(1+z)",
                                        "atan(z)",
                                        "asinh(z)",
                                        "(1+z)^(-n)",
                                        "(1+sqrt(1+z))^n",
                                        "erf(z)",
                                        "Si(z)",
                                        "Ci(z)",
                                        "fresnel_c(z)",
                                        "bessel_j(n,z)",
                                        "bessel_y(n,z)",
                                        "struve_h(n,z)",
                                        "Li(2,-z)",
                                        "hyp1f1(n,2,-z)",
                                        "hyp2f1(n,1/5,2,-z)",
                                        "bessel_j(n,z)*bessel_j(1,z)",
                                        "exp(-z)*bessel_i(n,z)"};
const std::vector<const char*> growing{"cosh(z)", "erfi(z)", "bessel_i(n,z)", "struve_l(n,z)"};
// Functions from 0 to 1.
const std::vector<const char*> weights{"(1-x)^n", "acos(x)", "EllipticK(sqrt(1-x))", "log(x)",
                                       "log((1+sqrt(1-x))/sqrt(x))"};

class random_integrands {
public:
    explicit random_integrands(unsigned seed) : random_(seed) {}

    ex among(const std::vector<const char*>& functions) {
        const ex f = parse(functions[random_() % functions.size()]);
        const ex order = fraction(6, 7);
        const ex scale = fraction(9, 5);
        return f.subs(lst{parse("n") == order, parse("z") == scale * pow(parse("x"), 1 + coin())});
    }
    ex power() { return pow(parse("x"), 4 + fraction(10, 11)) / pow(parse("x"), coin()); }
    int coin() { return static_cast<int>(random_() % 2); }

private:
    numeric fraction(unsigned most, int denominator) {
        return {static_cast<long>(1 + random_() % most), denominator};
    }

    std::mt19937 random_;
};

} // namespace

BOOST_AUTO_TEST_SUITE(mellin_method)

BOOST_AUTO_TEST_CASE(random_products_on_the_half_line) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        random_integrands random(seed);
        const ex first = random.among(decaying);
        const ex second = random.among(seed % 4 == 0 ? decaying : moderate);
        check_integral(random.power() * first * second, risch::infinity());
    }
}

BOOST_AUTO_TEST_CASE(random_products_on_a_segment) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        random_integrands random(seed);
        const ex first = random.among(weights);
        const ex second = random.among(seed % 4 == 0   ? growing
                                       : seed % 4 == 1 ? decaying
                                                       : moderate);
        check_integral(random.power() * first * second, 1);
    }
}

BOOST_AUTO_TEST_CASE(products_that_are_one_function) {
    for (const char* f : {"bessel_k(1/3,x)*bessel_k(1/5,x)",
                          "bessel_i(1/3,x)*bessel_k(1/5,x)",
                          "bessel_j(1/3,x)*bessel_y(1/5,x)",
                          "bessel_j(1/3,x)*bessel_y(1/3,x)",
                          "bessel_j(1/3,x)*bessel_k(1/3,x)",
                          "bessel_y(1/3,x)*bessel_k(1/3,x)",
                          "bessel_j(1/3,x)*bessel_i(1/3,x)",
                          "bessel_i(1/3,x)*sinh(x)",
                          "cos(x)*bessel_y(1/3,x)",
                          "airy_ai(x)*airy_ai_prime(x)",
                          "exp(x)*bessel_k(1/3,x)",
                          "exp(-x)*bessel_k(1/3,x)",
                          "exp(x^2)*erfc(x)",
                          "exp(x)*gamma_upper(1/3,x)",
                          "Ei(-x)",
                          "atanh(x/2)",
                          "Shi(x)",
                          "erfi(x)",
                          "fresnel_s(x)",
                          "EllipticE(x/2)",
                          "asin(x/2)^2",
                          "exp(-x^2)*hermite_h(1/3,x)",
                          "cos(acos(x)/3)*exp(x)/(1-x^2)"})
        check_integral(parse(f) * parse("x^(2/7)*(1-x^2)^(1/2)"), 1);
}

BOOST_AUTO_TEST_CASE(arguments_that_hold_a_binomial) {
    check_integral(parse("x^(1/3)*bessel_j(1,sqrt(x*(3-x)))"), 3);
    check_integral(parse("x^(1/3)*exp(x^2*(1-x))"), 1);
    check_integral(parse("x^(1/3)*bessel_k(1/4,sqrt(4+x^2))"), risch::infinity());
}

BOOST_AUTO_TEST_CASE(terms_that_converge_only_together) {
    for (const char* f : {"(1-bessel_j(0,x))*exp(-x)/x^2", "(exp(-x)-exp(-3*x^2))/x^(3/2)",
                          "(bessel_j(0,x)-exp(-x))*exp(-x^2)/x"})
        check_integral(parse(f), risch::infinity());
}

BOOST_AUTO_TEST_CASE(no_value_at_the_edge_of_convergence) {
    for (const char* f :
         {"sqrt(x)*bessel_j(0,x)", "bessel_j(0,x)^2", "bessel_j(0,x)*cos(x)/sqrt(x)",
          "x*bessel_j(0,x)*bessel_j(0,2*x)", "bessel_j(1,x)*sin(x+1)/sqrt(x)",
          "bessel_i(0,x)*exp(-x)/sqrt(x)", "bessel_i(0,3*x)*bessel_k(0,2*x)", "bessel_k(1,x)",
          "exp(-x)/(1-x)", "(1-bessel_j(0,x))*exp(-x)/x^3", "exp(1/x-x)", "cos(x)*x/sqrt(1+x^2)"})
        BOOST_CHECK_MESSAGE(!by_mellin(parse(f), risch::infinity()), f);
    BOOST_CHECK(!by_mellin(parse("acos(x)/(1-x)^(3/2)"), 1));
    BOOST_CHECK(!by_mellin(parse("EllipticK(x)/(1-x)"), 1));
}

BOOST_AUTO_TEST_CASE(parameters_of_unknown_sign_and_whole_degrees) {
    risch::domain known;
    known.assume_positive(parse("1-a"));
    known.assume_integer(parse("n"));
    known.assume_positive(parse("n"));
    const ex point = parse("{a==-5/2,n==3}");
    for (const char* text :
         {"x^(1/3)*(1-x)^(1/5)*(1-a*x)^(1/7)", "x^(1/3)*(1-x)^(1/5)*exp(a*x)",
          "x*legendre_p(n,1-2*x^2)*bessel_j(0,5*x)", "legendre_p(n,2*x-1)*exp(3*x)"}) {
        const ex f = parse(text);
        check_against_quadrature(f.subs(point), 1, by_mellin(f, 1, known).value().subs(point));
    }
}

BOOST_AUTO_TEST_CASE(conditions_are_held_against_the_assumptions) {
    const ex f = parse("bessel_i(1,a*x)*exp(-b*x)");
    risch::domain known;
    known.assume_positive(parse("a"));
    known.assume_positive(parse("b"));
    BOOST_CHECK_THROW(std::ignore = by_mellin(f, risch::infinity(), known), risch::needs_sign);
    known.assume_positive(parse("b-a"));
    const ex point = parse("{a==2/3,b==5/4}");
    check_against_quadrature(f.subs(point), risch::infinity(),
                             by_mellin(f, risch::infinity(), known).value().subs(point));
}

BOOST_AUTO_TEST_CASE(products_of_cylinder_functions) {
    check_theorems(
        {"x^(10/3)*bessel_j(1/3,x)*bessel_k(2,2*sqrt(x^2+3))/(x^2+3)",
         "x^2*cosh(x)*exp(-2*sqrt(x^2+1))", "x^4*exp(-x^2)*bessel_j(1/3,x)*bessel_i(4/3,2*x)",
         "exp(-x)*bessel_j(1/3,x)*bessel_j(1/3,3*x)",
         "x*bessel_j(0,x)*bessel_i(0,x/2)*bessel_k(0,2*x)", "x*exp(-2*x)*bessel_i(0,sqrt(x^2+3*x))",
         "exp(-x)*bessel_j(1,sqrt(x^2+3*x))/sqrt(x^2+3*x)", "exp(-x-2/x)*bessel_y(1/3,x)/x",
         "exp(-3*x-1/x)*bessel_i(1/3,2*x)/x"},
        risch::infinity());
    check_theorems({"bessel_k(0,sqrt(5-4*cos(x)))*cos(3*x)",
                    "bessel_y(1,sqrt(7+2*cos(x)))/sqrt(7+2*cos(x))*sin(x)^2*cos(x)",
                    "bessel_j(1/3,2*sin(x))*cos(x/5)"},
                   Pi);
}

BOOST_AUTO_TEST_CASE(waves_that_do_not_decay_have_no_value) {
    for (const char* f :
         {"x*bessel_j(0,x)*bessel_j(0,2*sqrt(x^2+1))", "cos(x)*bessel_j(0,sqrt(x^2+1))",
          "bessel_j(0,x)*bessel_j(0,2*x)*cos(3*x)*x^(1/3)", "cosh(2*x)*exp(-sqrt(x^2+1))",
          "x^3*bessel_j(0,x)*bessel_j(0,2*x)/(1+x^2)", "exp(-x)*bessel_i(0,sqrt(x^2+x))"})
        BOOST_CHECK_MESSAGE(
            !risch::unless_given_up([&] { return by_theorems(f, risch::infinity()); }), f);
}

BOOST_AUTO_TEST_CASE(convolutions_on_a_segment) {
    check_theorems({"bessel_j(4/3,x)*bessel_j(1/5,2-x)/x", "bessel_i(1,x)*sinh(2-x)*x",
                    "cosh(x)*bessel_j(0,3*sqrt(4-x^2))", "exp(-1/x-3/(2-x))/(x*(2-x))^(3/2)"},
                   2);
}

BOOST_AUTO_TEST_CASE(a_logarithm_beside_two_factors) {
    check_theorems(
        {"log(x)*exp(-2*x)*bessel_j(0,x)", "x*log(x)*exp(-x^2)*sin(x)", "log(x)*exp(-x-1/x)*x"},
        risch::infinity());
    check_theorems({"log(1-x^2)*sqrt(1-x^2)*cos(3*x)", "log(1-x^2)*sqrt(1-x^2)*cosh(3*x)"}, 1);
}

BOOST_AUTO_TEST_CASE(gamma_functions_on_a_vertical_line) {
    // Both sides by the reflection formula.
    const ex value =
        by_theorems("tgamma(1/2+I*x)*tgamma(1/2-I*x)*cos(2*x)", risch::infinity()).value();
    check_against_quadrature(parse("Pi*cos(2*x)/cosh(Pi*x)"), risch::infinity(), value);
}

BOOST_AUTO_TEST_CASE(whole_orders_put_in_later) {
    const ex value = parse("risch_integrate(exp(-x)*bessel_y(v,x),x,0,Infinity,{v>-1,v<1})");
    check_against_quadrature(parse("exp(-x)*bessel_y(0,x)"), risch::infinity(),
                             value.subs(parse("v==0")).evalf());
}

BOOST_AUTO_TEST_SUITE_END()
