// Whole parameters: each value is compared with quadrature at whole numbers, the special ones too.
#include "domain/integers.h"
#include "domain/samples.h"
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

#include <random>
#include <sstream>

using namespace GiNaC;
using risch::testing::parse;

namespace {

/// The arguments are the integrand, the two ends and the assumptions.
risch::definite_result integrated(const ex& given) {
    return risch::integrate(given.op(0), parse("x"), given.op(1), given.op(2),
                            ex_to<lst>(given.op(3)));
}

risch::definite_result integrated(const std::string& arguments) {
    return integrated(parse("{" + arguments + "}"));
}

void check_value(const std::string& arguments, const char* value) {
    const ex found = risch::risch_plain(integrated(arguments).answer);
    BOOST_CHECK_MESSAGE((found - parse(value)).normal().is_zero(), arguments << " gave " << found);
}

/// Each point is a list of equations. A value without conditions must be right as it is printed.
void check_at(const std::string& arguments, const std::string& points) {
    const ex given = parse("{" + arguments + "}");
    const risch::definite_result result = integrated(given);
    BOOST_REQUIRE_MESSAGE(result.status == risch::status::solved,
                          arguments << ": " << result.reason);
    for (const ex& point : parse("{" + points + "}")) {
        const ex one = given.subs(point);
        const ex wanted = risch::evalf_integ(integral(parse("x"), one.op(1), one.op(2),
                                                      one.op(0) + exp(-pow(parse("x"), 2)))) -
                          risch::evalf_integ(
                              integral(parse("x"), one.op(1), one.op(2), exp(-pow(parse("x"), 2))));
        const ex error = abs(result.answer.subs(point).evalf() - wanted).evalf();
        BOOST_CHECK_MESSAGE(is_a<numeric>(error) && error < 1e-9 * (1 + abs(wanted)).evalf(),
                            arguments << " gave " << result.answer << ", off by " << error << " at "
                                      << point);
    }
}

void check_refused(const char* assumptions, const char* words) {
    BOOST_CHECK_EXCEPTION(integrated(std::string("x^n,0,1,") + assumptions), std::invalid_argument,
                          [&](const std::invalid_argument& error) {
                              return std::string(error.what()).find(words) != std::string::npos;
                          });
}

const std::string naturals = "{integer(n),integer(m),n>=0,m>=0}";
const std::string small_pairs = "{n==0,m==0},{n==1,m==1},{n==0,m==2},{n==2,m==1},{n==3,m==1}";

} // namespace

BOOST_AUTO_TEST_SUITE(integers)

BOOST_AUTO_TEST_CASE(identities) {
    risch::domain known;
    known.assume_integer(parse("n"));
    known.assume_integer(parse("(k-1)/2"));
    known.assume_integer(parse("p-q"));
    for (const ex& pair :
         parse("{{sin(n*Pi),0},{cos(3*n*Pi),(-1)^n},{exp(2*Pi*I*n),1},{(-1)^(2*n),1},"
               "{cos(k*Pi),-1},{sin(x+2*n*Pi),sin(x)},{sin((n+1/2)*Pi),(-1)^n},"
               "{cos(k*Pi/2),0},{cos(n*(n+1)*Pi),1},{sin(p*Pi-q*Pi),0},"
               "{sin(p*Pi),sin(p*Pi)},{kronecker_delta(k,2*n),0}}"))
        BOOST_CHECK_EQUAL(risch::resolve_integers(pair.op(0), known), pair.op(1));
}

BOOST_AUTO_TEST_CASE(samples_meet_the_assumptions) {
    risch::domain known;
    const ex n = parse("n");
    const ex k = parse("k");
    const ex a = parse("a");
    known.assume_integer(n / 2);
    known.assume_integer(k);
    for (const ex& e : {k, n - k, a - n})
        known.assume_positive(e);
    const auto points =
        risch::sampler(known, {n, k, a}).exact_points(risch::sample_kind::positive, 20);
    BOOST_CHECK(points.size() >= 5);
    for (const exmap& point : points) {
        BOOST_CHECK(n.subs(point).info(info_flags::even) && k.subs(point).info(info_flags::posint));
        BOOST_CHECK(bool(k.subs(point) < n.subs(point)) && bool(n.subs(point) < a.subs(point)));
    }
}

BOOST_AUTO_TEST_CASE(bad_assumptions) {
    for (const char* assumptions :
         {"{integer(n),n>0,n<1}", "{integer(n),integer(n+1/2)}", "{integer(n/2),n>0,n<2}",
          "{integer(1/3)}", "{integer(n),n>a,a>0,n<1}", "{n>=2,n<=2,n!=2}", "{n>Infinity}"})
        check_refused(assumptions, "contradict");
    check_refused("{integer(n^2)}", "not known");
    check_refused("{n}", "must be an inequality");
    check_refused("{n>I}", "real numbers");
    check_refused("{integer(x)}", "variable of integration");
    check_value("x^n,0,1,{integer(n),n>1,n<3}", "1/3");
}

BOOST_AUTO_TEST_CASE(fourier_coefficients_are_short) {
    check_value("x^3*sin(n*Pi*x/L),-L,L,{integer(n),n>0,L>0}",
                "2*L^4*(-1)^n*(6-n^2*Pi^2)/(n*Pi)^3");
    check_value("cos(n*x)*cos(m*x),0,2*Pi,{integer(n),integer(m),n>0,m>0}",
                "Pi*kronecker_delta(n,m)");
    check_value("cos(n*x)*cos(m*x),0,Pi,{integer(n),integer(m),n>0,m>0,n!=m}", "0");
    check_value("exp(I*(n-m)*x),0,2*Pi,{integer(n-m)}", "2*Pi*kronecker_delta(n,m)");
    check_value("x*cos(k*x),0,2*L,{integer(k*L/Pi),L>0,k>0}", "0");
    check_value("x^(2*n+1)*exp(cos(x)),-a,a,{integer(n),n>=0,a>0}", "0");
    check_value("abs(cos(x)),0,n*Pi,{integer(n)}", "2*n");
    check_value("log(x)^n,0,1,{integer(n),n>=0}", "(-1)^n*tgamma(n+1)");
}

BOOST_AUTO_TEST_CASE(special_values) {
    const std::string points = "{n==0},{n==1},{n==-1},{n==2},{n==-3}";
    for (const char* integral : {"abs(sin(x))*cos(n*x),-Pi,Pi", "abs(sin(n*x)),0,Pi", "x^n,1,3",
                                 "cos(n*x)/(13-5*cos(x)),0,Pi", "x*abs(sin(x)),0,n*Pi"})
        check_at(std::string(integral) + ",{integer(n)}", points);
}

BOOST_AUTO_TEST_CASE(two_waves_have_their_own_cases) {
    const std::string integral = "cos(n*x)*cos(m*x)/(5-4*cos(x)),0,Pi,{integer(n),integer(m)}";
    check_at(integral, "{n==0,m==0},{n==6,m==-6},{n==6,m==6},{n==-2,m==5}");
    BOOST_CHECK(!integrated(integral).answer.has(risch::kronecker_delta(wild(0), wild(1))));
}

BOOST_AUTO_TEST_CASE(a_guard_notices_a_fraction) {
    check_at("x*cos(n*x),0,Pi,{integer(n)}", "{n==1/2},{n==0},{n==2.5}");
    const ex value = integrated("x*sin(n*x)*sin(m*x),0,Pi," + naturals).answer;
    BOOST_CHECK_EQUAL(risch::risch_plain(value.subs(parse("n==m")).subs(parse("m==3"))),
                      parse("Pi^2/4"));
}

BOOST_AUTO_TEST_CASE(divergence_holds_for_all_values) {
    for (const char* integral :
         {"x^n,-1,1,{integer(n),n<0}", "sin(n*x)/x^2,0,1,{integer(n),n>0}",
          "x^n,0,Infinity,{integer(n)}", "floor(a)/x,0,1,{a>1}", "max(a,1)/x,0,1,{}"})
        BOOST_CHECK_THROW(integrated(integral), std::domain_error);
    for (const char* integral :
         {"sin(n*x)/x^2,0,1,{integer(n)}", "(exp(n*x)-1-9*x)/x^2,0,1,{integer(n),n>2}",
          "n/(x+1)-7/(x+2),0,Infinity,{integer(n)}", "cos(n*x)/cos(x),0,Pi,{integer(n),n>2}",
          "(2^n-32)*(1/x+exp(x)),0,1,{integer(n)}", "(n^2+m^2-50)/x,0,1,{integer(n),integer(m)}",
          "floor(a)/x,0,1,{a>0}", "(1+max(a,0)*x)/(1+x^2),0,Infinity,{}"})
        BOOST_CHECK_MESSAGE(integrated(integral).status == risch::status::undecided, integral);
}

BOOST_AUTO_TEST_CASE(a_square_may_vanish) {
    for (const ex& row :
         parse("{{2^n-32,n==5,n==6},{sin(n*Pi/9),n==9,n==4},{floor(a/100),a==50,a==150},"
               "{max(a,-90)+90,a==-95,a==0}}")) {
        const ex x = parse("x");
        const ex value = integrated(lst{sin(expand(pow(row.op(0), 2)) * x) / x, 0,
                                        risch::infinity(), parse("{integer(n),n>2}")})
                             .answer;
        BOOST_CHECK_EQUAL(risch::risch_plain(value.subs(row.op(1))), 0);
        BOOST_CHECK_EQUAL(risch::risch_plain(value.subs(row.op(2))), Pi / 2);
    }
}

BOOST_AUTO_TEST_CASE(code_for_whole_parameters_is_real) {
    const std::string code = risch::risch_c(parse("(-1)^n/n"), lst{parse("integer(n)")});
    BOOST_CHECK(code.find("complex") == std::string::npos);
    std::ostringstream stock;
    stock << csrc << parse("kronecker_delta(n,m)");
    BOOST_CHECK(stock.str().find("kronecker") == std::string::npos);
}

BOOST_AUTO_TEST_CASE(moments_of_gaussians_and_of_laguerre_pairs) {
    for (const char* integral :
         {"x^n*exp(x-2*x^2),-Infinity,Infinity", "(3+I*x)^n*exp(-x^2),-Infinity,Infinity",
          "(1-2*x)^(n+m)*exp(I*x-x^2),-Infinity,Infinity",
          "sqrt(x)*exp(-x)*laguerre_l(n,5/2,x)^2,0,Infinity",
          "x*exp(-2*x)*laguerre_l(n,1,2*x)*laguerre_l(m,3,2*x),0,Infinity",
          "exp(-x)*laguerre_l(n,1,x)*laguerre_l(m,2,x),0,Infinity"})
        check_at(integral + ("," + naturals), small_pairs);
}

BOOST_AUTO_TEST_CASE(random_products_of_sinusoids) {
    std::mt19937 random(16); // NOLINT(cert-msc32-c,cert-msc51-cpp): the seed replays a failure
    const std::vector<std::string> factors{
        "x",        "x^2-1",      "exp(x)",   "sin(n*x)",     "cos(m*x)",
        "sin(m*x)", "cos(n*x/2)", "cos(2*x)", "sin((n+1)*x)", "abs(x-Pi/2)"};
    for (int round = 0; round < 12; ++round) {
        std::string f = round % 2 == 0 ? "cos(n*x)" : "sin(n*x)";
        for (int i = 0; i < 2; ++i)
            f += "*(" + factors[random() % factors.size()] + ")";
        check_at(f + (round % 3 == 0 ? ",0,Pi" : ",-Pi,Pi") + ",{integer(n),integer(m)}",
                 "{n==0,m==0},{n==1,m==-1},{n==2,m==2},{n==-1,m==0},{n==2,m==3}");
    }
}

BOOST_AUTO_TEST_CASE(matrix_elements) {
    for (const char* integral : {"x^2*legendre_p(n,x)*legendre_p(m,x),-1,1",
                                 "x*chebyshev_t(n,x)*chebyshev_t(m,x)/sqrt(1-x^2),-1,1",
                                 "x^2*gegenbauer_c(n,1,x)*gegenbauer_c(m,1,x)*sqrt(1-x^2),-1,1",
                                 "x*jacobi_p(n,1,2,x)*jacobi_p(m,1,2,x)*(1-x)*(1+x)^2,-1,1",
                                 "x^2*exp(-2*x)*laguerre_l(n,1,2*x)*laguerre_l(m,1,2*x),0,Infinity",
                                 "x^2*exp(-x^2)*hermite_h(n,x)*hermite_h(m,x),-Infinity,Infinity",
                                 "exp(x-x^2)*hermite_h(n,x+1)*hermite_h(m,x),-Infinity,Infinity",
                                 "exp(-2*x^2)*hermite_h(n,x)*hermite_h(m,x),-Infinity,Infinity",
                                 "legendre_p(n,cos(x))*legendre_p(m,cos(x))*cos(x)*sin(x),0,Pi",
                                 "x^m*legendre_p(n,x),-1,1"})
        check_at(integral + ("," + naturals), small_pairs);
}

BOOST_AUTO_TEST_CASE(transforms_of_polynomials) {
    for (const char* integral :
         {"x*exp(-3*x)*laguerre_l(n,1/2,x),0,Infinity",
          "exp(-x^2/2)*cos(3*x)*hermite_h(n,x),-Infinity,Infinity",
          "x*exp(-x^2)*hermite_h(n,x+2),-Infinity,Infinity",
          "x^2*exp(-2*x^2)*hermite_h(n,x),-Infinity,Infinity", "legendre_p(n,x)*exp(2*I*x),-1,1",
          "legendre_p(n,x)*log(1+x),-1,1", "legendre_p(n,x)/sqrt(5-4*x),-1,1",
          "legendre_p(n,x)*(1-x)^(1/3),-1,1", "legendre_p(n,x)*sqrt(x),0,1",
          "x*exp(-x^2)*hermite_h(n,x),0,Infinity"})
        check_at(std::string(integral) + ",{integer(n),n>=0}", "{n==0},{n==1},{n==2},{n==5}");
}

BOOST_AUTO_TEST_SUITE_END()
