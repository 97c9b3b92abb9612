#include "catalog/functions/hypergeometric.h"
#include "numeric/evaluate.h"
#include "support/testing.h"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/test/unit_test.hpp>

#include <random>

using namespace GiNaC;
using namespace risch;
using testing::parse;

namespace {

const ex& x() {
    static const ex symbol = parse("x");
    return symbol;
}

bool calls(const ex& e, const std::string& name) {
    return any_subexpression(e, [&](const ex& part) { return function_name(part) == name; });
}

/// Gauss's rule on short pieces, for an f that is analytic near the range.
std::complex<double> quadrature(const ex& f, double from, double to) {
    const evaluator values(f, {x()});
    const auto at = [&](double t) { return values.approximate({t}).value_or(NAN); };
    constexpr int pieces = 12;
    const double width = (to - from) / pieces;
    std::complex<double> total = 0;
    for (int k = 0; k < pieces; ++k)
        total += boost::math::quadrature::gauss<double, 15>::integrate(at, from + k * width,
                                                                       from + (k + 1) * width);
    return total;
}

/// Checks F(to) - F(from) against quadrature, with values for the parameters put in afterwards.
ex checked(const std::string& integrand, const char* values, const numeric& from, const numeric& to,
           double tolerance = 1e-9) {
    const ex f = parse(integrand);
    const integral_result result = integrate(f, x());
    BOOST_CHECK_MESSAGE(result.status == status::solved, f << " gave " << result.answer);
    exmap point;
    for (const ex& value : parse(values))
        point[value.lhs()] = value.rhs();
    const std::complex<double> wanted =
        quadrature(replace(f, point), from.to_double(), to.to_double());
    const auto at = [&](const numeric& place) {
        point[x()] = place;
        return evaluate(result.value, point, 100).value_or(ball::indeterminate());
    };
    const ball found = at(to) - at(from);
    BOOST_CHECK_MESSAGE(found.is_finite() && std::abs(found.to_complex() - wanted) <=
                                                 tolerance * (1 + std::abs(wanted)),
                        f << " gave " << result.value << ", which misses " << wanted << " by "
                          << found.to_complex() - wanted);
    return result.value;
}

const char* const generic = "{a==7/3,b==5/4,c==3/7,m==5/7,n==13/11}";

ex checked(const std::string& integrand) {
    return checked(integrand, generic, numeric(1, 5), numeric(4, 5));
}

void check_answers(std::initializer_list<std::pair<const char*, const char*>> table) {
    for (const auto& [call, text] : table) {
        const ex value = parse(call);
        const ex expected = parse(text);
        BOOST_CHECK_MESSAGE(testing::have_equal_values(value, expected) &&
                                size_of(value) <= size_of(expected) + 4,
                            call << " gave " << value);
    }
}

/// A fraction that is not whole.
std::string random_exponent(std::mt19937& rng) {
    constexpr int denominators[] = {5, 7, 11};
    const int bottom = denominators[rng() % 3];
    const int whole = static_cast<int>(rng() % 4) - 2;
    return "(" + std::to_string(whole * bottom + 1 + static_cast<int>(rng() % 4)) + "/" +
           std::to_string(bottom) + ")";
}

std::string random_number(std::mt19937& rng, unsigned least, unsigned most) {
    return std::to_string(least + rng() % (most - least + 1));
}

} // namespace

BOOST_AUTO_TEST_SUITE(hypergeometric_integrals)

BOOST_AUTO_TEST_CASE(answers_are_those_that_a_person_would_write) {
    check_answers(
        {{"risch_integrate(x^m*(1-x)^n,x)", "x^(m+1)*hyp2f1(-n,m+1,m+2,x)/(m+1)"},
         {"risch_integrate((1+x^2)^n,x)", "x*hyp2f1(1/2,-n,3/2,-x^2)"},
         {"risch_integrate(erf(x)/x,x)", "2*x*hyp_pfq({1/2,1/2},{3/2,3/2},-x^2)/sqrt(Pi)"},
         {"risch_integrate(x*bessel_j(0,x),x)", "x*bessel_j(1,x)"},
         {"risch_integrate(bessel_j(3,x),x)", "-bessel_j(0,x)-2*bessel_j(2,x)"},
         {"risch_integrate(bessel_k(1,2*x),x)", "-bessel_k(0,2*x)/2"},
         {"risch_integrate(airy_ai(x)^2,x)", "x*airy_ai(x)^2-airy_ai_prime(x)^2"}});
}

BOOST_AUTO_TEST_CASE(each_chart_leads_to_gauss) {
    for (const char* f :
         {"x^m/(a+b*x^n)^2", "(a+b*x)^n/(x^2*(1+x^2))", "(1+x)^n/(2+x+x^3)", "(a+x+x^2)^n",
          "x^m*(2+x)*(a+x^2)^n", "x^m*exp(atanh(x))", "exp(n*atan(x))", "sin(x)^m*cos(x)^n",
          "(a+b*tan(x))^n", "cosh(2*x+1)^n", "exp(m*x)/cos(x)", "(exp(m*x)+exp(n*x))^c",
          "x*sin(log(x)+2)^n", "(x+sqrt(1+x^2))^n/(1+x^2)", "x^m*asinh(x)", "x^m*Li(3,x/2)",
          "exp(asin(x))/x", "(2+x)^n+exp(x^2)+x^m/(1+x)"}) {
        const ex F = checked(f);
        BOOST_CHECK_MESSAGE(calls(F, "hyp2f1") && !calls(F, "appell_f1") && !calls(F, "hyp_pfq"),
                            f << " gave " << F);
    }
}

BOOST_AUTO_TEST_CASE(four_singular_points_lead_to_appell) {
    for (const char* f : {"x^m*(1+x)^n*(a+x)^c*(1+x^2)", "(1+x^3)^n/(2+x^3)^2", "x^m*(1+x+x^2)^n",
                          "x^m*(1+x)^n/(3+x^3)"})
        BOOST_CHECK(calls(checked(f), "appell_f1"));
}

BOOST_AUTO_TEST_CASE(a_power_times_a_series_has_one_more_parameter) {
    for (const char* f :
         {"Ci(x)/x", "exp(x^2)*erfc(x)/x^2", "x^m*asin(x)^2",
          "(x+1)^m*acosh(x+1)/sqrt(x)/sqrt(x+2)", "bessel_j(0,x)/x", "x^m*bessel_k(n,x)",
          "bessel_i(n,x)^2", "airy_bi(x)", "EllipticK(x)", "x^m*hyp1f1(a,b,-x^2)",
          "fresnel_c(x)*sin(Pi*x^2/2)", "gamma_upper(n,x)/x"})
        BOOST_CHECK_MESSAGE(calls(checked(f), "hyp_pfq"), f);
}

BOOST_AUTO_TEST_CASE(the_simplest_class_wins) {
    for (const char* f :
         {"x^m*(1+x)^(-m-2)", "x^2*(1+x^3)^n", "1/(1+x^3)^(1/3)", "x^m*exp(x)", "x*erf(x)"})
        BOOST_CHECK_MESSAGE(!any_subexpression(checked(f), is_hypergeometric), f);
    BOOST_CHECK(integrate_elementary(parse("x^m*(1+x)^n"), x()).status == status::impossible);
    BOOST_CHECK(integrate(parse("x^m*(1+x)^n*(2+x)^a*(3+x)^b"), x()).status == status::impossible);
}

BOOST_AUTO_TEST_CASE(roots_of_a_high_index_keep_the_simplest_class) {
    for (const char* f : {"diff(x^(1/5)*(1+x)^(1/7)*sqrt(3+x),x)",
                          "diff(sin(x)^(1/5)*cos(x)^(1/7),x)", "x^(1/13)*erf(x)", "x^(1/13)*Ei(x)"})
        BOOST_CHECK_MESSAGE(!any_subexpression(checked(f), is_hypergeometric), f);
}

BOOST_AUTO_TEST_CASE(beta_distributions_have_values_at_their_ends) {
    const ex F = integrate(parse("x^(a-1)*(1-x)^(b-1)"), x()).value.subs(parse("{a==3/2,b==3/2}"));
    BOOST_CHECK(F.subs(x() == 1).is_equal(Pi / 8));
    const ex G = integrate(parse("x^(a-1)*(1+x)^(-a-b)"), x()).value.subs(parse("{a==3/2,b==1/2}"));
    BOOST_CHECK(G.subs(x() == 0).is_zero());
}

BOOST_AUTO_TEST_CASE(answers_are_real_for_positive_parameters) {
    for (const char* f : {"(a+x)^m*(b+x)^n", "(b+x)^m*(a+x)^n", "(a+x^2)^n/x", "x^m*(x-c)^n"}) {
        const ex F = integrate(parse(f), x()).value.subs(parse(generic));
        BOOST_CHECK_MESSAGE(evaluate(F, {{x(), 2}}, 100).value().snapped().is_real(),
                            f << " gave " << F);
    }
}

BOOST_AUTO_TEST_CASE(answers_are_continuous_over_periods) {
    for (const char* f : {"(a+b*sin(x))^n", "cos(x)^2*(a+cos(x))^(1/3)", "(a+sin(1-x)^2)^n",
                          "(a+sin(x)+cos(x))^n", "(a+x^2)^n"})
        checked(f, generic, -4, 7, 1e-7);
    // These have kinks, which the quadrature resolves only roughly.
    for (const char* f : {"(1+sin(x))^n", "(b*cos(x)^2)^n", "(1-cos(2*x))^n*(2+sin(x))"})
        checked(f, generic, -4, 7, 1e-3);
}

BOOST_AUTO_TEST_CASE(a_staircase_serves_whole_exponents_too) {
    for (const char* f : {"sin(x)^n", "cos(x)^n"})
        for (const char* exponent : {"{n==2}", "{n==3}"})
            checked(f, exponent, -4, 7, 1e-7);
}

BOOST_AUTO_TEST_CASE(random_euler_integrals_match_quadrature) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        std::mt19937 rng(seed);
        const char* const variables[] = {"x", "x^2", "x^3", "exp(x)", "sinh(x)^2", "sin(x)^2"};
        const std::string u = variables[seed % 6];
        std::string f = "(" + random_number(rng, 1, 2) + "+" + u + ")^";
        f += random_exponent(rng);
        f += "*(" + random_number(rng, 0, 3) + "+(" + u + ")^2)";
        if (seed % 6 == 0 || seed % 6 == 3)
            f += "*(3+" + u + ")^" + random_exponent(rng);
        if (seed % 6 < 4) // in the others a pole would be a fifth singular point
            f += "/(5+" + u + ")^" + random_number(rng, 0, 2);
        const numeric from = seed % 6 == 0 || seed % 6 == 2 ? numeric(-1, 2) : numeric(-2);
        BOOST_TEST_CONTEXT("seed " << seed) {
            checked(f, "{}", from, numeric(5, 2), 1e-7);
        }
    }
}

BOOST_AUTO_TEST_CASE(functions_with_equations_integrate_in_their_own_terms) {
    for (const char* f :
         {"x*bessel_j(n,a*x)^2", "x*bessel_j(n,x)*bessel_y(n,2*x)", "x^(n+1)*bessel_k(n,x)",
          "sin(x)*bessel_j(0,x)", "x^2*bessel_y(0,x)", "bessel_k(2,x)", "bessel_i(0,3*x)",
          "x*struve_l(0,x)", "x*airy_ai(x)*airy_bi(x)", "legendre_p(n,x)*legendre_p(m,x)",
          "chebyshev_u(n,x)", "jacobi_p(n,a,b,x)", "gegenbauer_c(n,a,x)",
          "exp(-x^2)*hermite_h(n,x)", "laguerre_l(n,a,x)", "x*EllipticE(x)", "x*hyp2f1(a,b,c,x)"})
        BOOST_CHECK_MESSAGE(!calls(checked(f), "hyp_pfq"), f);
}

BOOST_AUTO_TEST_CASE(a_function_may_stand_in_its_own_argument) {
    for (const char* f : {"bessel_j(0,bessel_j(n,x))", "bessel_k(1,1+bessel_k(0,x))"})
        BOOST_CHECK_MESSAGE(integrate(parse(f), x()).reason.find("too deep") == std::string::npos,
                            f);
}

BOOST_AUTO_TEST_CASE(a_sample_beyond_the_limit_of_a_function_is_no_error) {
    BOOST_CHECK(integrate(parse("bessel_k(1,exp(x+sqrt(2)))"), x()).status == status::solved);
    BOOST_CHECK_NO_THROW(std::ignore = integrate(parse("bessel_k(1,exp(x+3))"), x()));
}

BOOST_AUTO_TEST_CASE(a_declared_equation_serves_as_well) {
    const ex equation = parse("x*unspecified(y,x,2)+unspecified(y,x,1)+x*unspecified(y,x)==0");
    const auto with = [&](const char* f, const ex& equations) {
        return integrate_with_equations(parse(f), x(), equations);
    };
    BOOST_CHECK(
        with("x*unspecified(y,2*x)", equation).answer.is_equal(parse("-x*unspecified(y,2*x,1)/2")));
    BOOST_CHECK(with("unspecified(y,x)", equation).status == status::undecided);
    BOOST_CHECK(
        with("unspecified(y,x)",
             parse("{unspecified(y,x,1)==unspecified(w,x),unspecified(w,x,1)==1-unspecified(y,x)}"))
            .answer.is_equal(parse("x-unspecified(w,x)")));
    for (const char* bad :
         {"x", "x==1", "unspecified(y,x,1)==unspecified(y,x)^2", "unspecified(y,2*x,1)==0"})
        BOOST_CHECK_THROW(std::ignore = with("x", parse(bad)), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(definite_integrals_take_limits) {
    check_answers({{"risch_integrate(bessel_j(0,x),x,0,Infinity)", "1"},
                   {"risch_integrate(bessel_k(0,x),x,0,Infinity)", "Pi/2"},
                   {"risch_integrate(x^(1/3)*(1-x)^(1/5)*(1+x)^(1/7),x,0,1)",
                    "3/4*tgamma(7/3)*tgamma(6/5)/tgamma(38/15)*hyp2f1(4/3,-1/7,38/15,-1)"}});
    // These have several forms, none of which is the plainest.
    BOOST_CHECK(testing::have_equal_values(
        parse(
            "{risch_integrate(legendre_p(n,x),x,0,1),risch_integrate((2+sin(x))^(1/3),x,0,2*Pi)}"),
        parse("{-legendre_p(n+1,0)/n,2*Pi*3^(1/3)*hyp2f1(1/2,-1/3,1,2/3)}")));
}

BOOST_AUTO_TEST_SUITE_END()
