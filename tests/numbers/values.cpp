// Values under cancellation, and the bounds of quadrature.
#include "catalog/precision.h"
#include "numeric/accurate.h"
#include "quadrature/quadrature.h"
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

#include <random>

using namespace GiNaC;
using risch::testing::parse;

namespace {

using pairs = std::initializer_list<std::pair<const char*, const char*>>;

struct patient {
    patient() { risch::session_options().time_limit = std::chrono::minutes(10); }
    ~patient() { risch::session_options() = {}; }
};

void check_values(pairs cases) {
    for (const auto& [e, expected] : cases) {
        const ex value = risch::risch_evalf(parse(e));
        const ex right = risch::risch_evalf(parse(expected));
        BOOST_CHECK_MESSAGE(abs(value - right) <= 1e-17 * abs(right), e << " gives " << value);
    }
}

/// The ball must be proved, narrow, and hold the value.
void check_bounded(const ex& e, const ex& expected) {
    constexpr long bits = 64;
    long samples = 1000000;
    const auto found = risch::definite::quadrature(e.op(3), {e.op(0), e.op(1), e.op(2)},
                                                   {bits, 15, &samples, true});
    const auto right = risch::accurate_value(expected, 4 * bits);
    BOOST_CHECK_MESSAGE(found && right && found->is_bounded && found->value.overlaps(*right) &&
                            found->value.radius_magnitude() <= found->mass.magnitude() - bits + 2,
                        e);
}

} // namespace

BOOST_FIXTURE_TEST_SUITE(values, patient)

BOOST_AUTO_TEST_CASE(digits_survive_cancellation) {
    check_values(
        {{"10^60*(exp(1/10^30)-1-1/10^30)", "1/2"},
         {"erf(60)-1", "-erfc(60)"},
         {"log(6)-log(2)-log(3)", "0"},
         {"sqrt(exp(I)+exp(-I)-2)", "2*I*sin(1/2)"},
         {"psi(1/3)", "-Euler-Pi/sqrt(12)-3*log(3)/2"},
         {"zeta(-1/2)", "-zeta(3/2)/(4*Pi)"},
         {"Li(2,I)", "I*Catalan-Pi^2/48"},
         {"Li(2,(sqrt(5)-1)/2)", "Pi^2/10-log((sqrt(5)-1)/2)^2"},
         {"integral(x,0,1,exp(x/10^30)*cos(x^2))-integral(x,0,1,cos(x^2))", "sin(1)/2/10^30"}});
    BOOST_CHECK_EQUAL(risch::risch_evalf(parse("3*x-3/10"), {parse("x") == 0.1}), 0);
    const ex open = risch::risch_evalf(parse("x*(cos(1/10^20)-1)"));
    BOOST_CHECK(abs(open / parse("x") + 5e-41) < 1e-55);
    BOOST_CHECK_THROW(std::ignore = risch::risch_evalf(parse("1/(log(4)-2*log(2))")),
                      std::runtime_error);
}

BOOST_AUTO_TEST_CASE(ends_tails_jumps_and_peaks_have_bounds) {
    for (const auto& [e, expected] :
         pairs{{"integral(x,0,1,x^(-99/100))", "100"},
               {"integral(x,0,1,log(x)/(1-x))", "-Pi^2/6"},
               {"integral(x,-1,2,sin(x)/x)", "Si(1)+Si(2)"},
               {"integral(x,0,1,sin(x)*step(1/9-x)/x)", "Si(1/9)"},
               {"integral(x,0,1,x^3*(4*x-4*sin(x)-x*(1-cos(x)))/(x-sin(x))^2)", "1/(1-sin(1))"},
               {"integral(x,0,Pi/2,sqrt(tan(x)))", "Pi/sqrt(2)"},
               {"integral(x,-1,2,log(abs(x)))", "2*log(2)-3"},
               {"integral(x,-2,1,sqrt(x))", "2/3+4*I*sqrt(2)/3"},
               {"integral(x,1,2,Ei(-x))", "2*Ei(-2)+exp(-2)-Ei(-1)-exp(-1)"},
               {"integral(x,0,1,abs(x+I))", "(sqrt(2)+asinh(1))/2"},
               {"integral(x,0,7,step(cos(x)-99/100))", "3*acos(99/100)"},
               {"integral(x,0,Infinity,1/cosh(1000*(x-777))^2)", "(1+tanh(777000))/1000"},
               {"integral(x,0,Infinity,x^3/(exp(x)-1))", "Pi^4/15"},
               {"integral(x,1,Infinity,(Pi/2-atan(x))/x)", "Catalan"},
               {"integral(x,0,Infinity,erfc(x))", "1/sqrt(Pi)"},
               {"integral(x,-Infinity,Infinity,cos(x)/(1+(x-90)^2))", "Pi*cos(90)/exp(1)"},
               {"integral(x,0,Infinity,sin(x^2))", "sqrt(Pi/8)"},
               {"integral(x,0,1,sin(1/x))", "sin(1)-Ci(1)"},
               {"integral(x,0,1,integral(y,0,x,cos(x*y)*x))", "sqrt(Pi/2)*fresnel_s(sqrt(2/Pi))"}})
        check_bounded(parse(e), parse(expected));
}

BOOST_AUTO_TEST_CASE(the_ball_of_a_derivative_holds_the_difference) {
    const ex x = parse("x");
    const ex parts[] = {parse("x^(1/3)"),  parse("exp(-50*(x-1/3)^2)"), parse("x*log(x)"),
                        parse("sin(9*x)"), parse("atan(99*x-40)"),      parse("sqrt(2*x-x^2)"),
                        parse("erf(4*x)"), parse("1/(x^2+1/50)"),       parse("Li(3,x/2)")};
    for (unsigned seed = 0; seed < 30; ++seed) {
        std::mt19937 random(seed);
        const auto pick = [&] { return parts[random() % std::size(parts)]; };
        const ex first = pick();
        const ex second = pick();
        const ex primitive = first * (second + 2) + pick();
        const ex high = numeric(1 + static_cast<int>(random() % 7), 4);
        const ex at_zero = primitive.subs(x == pow(ex(10), -900));
        check_bounded(integral(x, 0, high, primitive.diff(ex_to<symbol>(x))),
                      primitive.subs(x == high) - at_zero);
    }
}

BOOST_AUTO_TEST_CASE(mass_is_found_where_errors_are_estimated) {
    check_values(
        {{"integral(x,-50,50,integral(y,-50,50,step(1/100-(x-17)^2-(y+3)^2)))", "Pi/100"},
         {"integral(x,0,1,EllipticK(sqrt(x)))", "2"},
         {"integral(x,0,1,EllipticK(sqrt(x))+10^15*exp(-10^30*(x-1+1/10^9)^2))", "2+sqrt(Pi)"},
         {"integral(x,0,Infinity,exp(-x)*bessel_j(0,x)+exp(-(x-10^9)^2))", "sqrt(1/2)+sqrt(Pi)"},
         {"integral(x,0,1/2,G({1,1},x)*(1+exp(-10^12*(x-1/3)^2)))",
          "(1-(1+log(2)+log(2)^2/2)/2)+sqrt(Pi)/10^6*(log(2/3)^2/2+9*(1-log(2/3))/16/10^12)"}});
}

BOOST_AUTO_TEST_CASE(a_small_imaginary_part_keeps_its_digits) {
    const ex value = risch::evalf_integ(parse("integral(x,0,1,(1+I*x/10^40)*exp(x))"));
    BOOST_CHECK(abs(value.imag_part() * pow(ex(10), 40) - 1) < 1e-16);
}

BOOST_AUTO_TEST_CASE(many_digits_of_a_polylogarithm) {
    const risch::digits_scope more(300);
    const ex error = risch::evalf_integ(parse("integral(x,0,1,Li(3,x))")) -
                     risch::risch_evalf(parse("zeta(3)-Pi^2/6+1"));
    BOOST_CHECK(abs(error) < pow(ex(10), -299));
}

BOOST_AUTO_TEST_CASE(many_digits_of_bessel_k_where_its_series_cancels) {
    const risch::digits_scope more(300);
    const ex wronskian = parse("x*(bessel_i(n,x)*bessel_k(n+1,x)+bessel_i(n+1,x)*bessel_k(n,x))");
    for (const char* point : {"{n==0,x==100*Pi}", "{n==1/3,x==601/3}", "{n==1,x==500}"})
        BOOST_CHECK(abs(risch::risch_evalf(wronskian, ex_to<lst>(parse(point))) - 1) <
                    pow(ex(10), -299));
}

BOOST_AUTO_TEST_CASE(a_small_divergent_part_is_not_overlooked) {
    for (const char* e :
         {"integral(x,1,Infinity,exp(-x^3)+1/10^40/x)", "integral(x,0,1,exp(sin(x))+1/10^40/x)",
          "integral(x,0,Infinity,exp(-x^3)/cos(x/9))",
          "integral(x,0,1,EllipticK(x)+1/10^30/(1-x))"})
        BOOST_TEST_CONTEXT(e) {
            BOOST_CHECK_THROW(std::ignore = risch::evalf_integ(parse(e)), std::exception);
        }
}

BOOST_AUTO_TEST_SUITE_END()
