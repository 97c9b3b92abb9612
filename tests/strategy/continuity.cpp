#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

#include <complex>
#include <random>

using namespace GiNaC;
using risch::testing::parse;

namespace {

ex antiderivative_of(const ex& f) {
    const risch::integral_result found = risch::integrate(f, parse("x"));
    BOOST_REQUIRE_MESSAGE(found.status == risch::status::solved, f);
    return found.value;
}

std::complex<double> value_at(const ex& e, double x) {
    const numeric value = ex_to<numeric>(e.subs(parse("x") == x).evalf());
    return {value.real().to_double(), value.imag().to_double()};
}

/// Compares F(high) - F(low) with the midpoint rule.
void check_difference(const std::string& integrand, double low, double high,
                      const std::string& values = "{}") {
    const ex F = antiderivative_of(parse(integrand)).subs(parse(values));
    const ex f = parse(integrand).subs(parse(values));
    constexpr int cells = 600;
    std::complex<double> total = 0;
    for (int k = 0; k < cells; ++k)
        total += value_at(f, low + (high - low) * (k + 0.5) / cells) * (high - low) / double(cells);
    BOOST_CHECK_MESSAGE(std::abs(value_at(F, high) - value_at(F, low) - total) <
                            1e-3 * (0.1 + std::abs(total)),
                        integrand << " gives " << F);
}

} // namespace

BOOST_AUTO_TEST_SUITE(continuity)

BOOST_AUTO_TEST_CASE(inverse_functions_pass_the_poles_of_their_arguments) {
    check_difference("1/(p^2+q^2*sin(x)^2)", -1, 9, "{p==2,q==3}");
    check_difference("1/(p^2*sin(x)^2+4*cos(x)^2)", -1, 9, "{p==-3}");
    check_difference("1/(2+7*cos(x))", 2.1, 4.1);
    check_difference("1/((12+x^2)*(4+3*x^2)^(1/3))", -11, 10);
    check_difference("1/sqrt(2+3/sin(x)^2)", 0.3, 7);
}

BOOST_AUTO_TEST_CASE(roots_of_squares_are_joined_at_their_zeros) {
    check_difference("sqrt(3*x^2+x^4)", -1, 2);
    check_difference("1/sqrt(p+q/x^2)", -1, 2, "{p==2,q==5}");
    check_difference("sqrt(p+q*x)*sqrt(r^2+2*r*s*x+s^2*x^2)", -1, 3, "{p==5,q==1,r==2,s==-1}");
    check_difference("exp(x/50)*sqrt((x-40)^2)/sqrt(x)*(25+x)/(x-40)", 30, 50);
}

BOOST_AUTO_TEST_CASE(periodic_jumps_are_summed) {
    check_difference("sqrt(3+3*sin(2*x))", -4, 9);
    check_difference("x*sqrt(2-2*cos(x))", -7, 15);
    check_difference("abs(cos(x))*exp(-x/3)", -2, 11);
    check_difference("sqrt((tan(x)+a)^2)", -1, 1, "{a==1/2}");
}

BOOST_AUTO_TEST_CASE(steps_stand_only_at_real_zeros) {
    for (const char* values : {"{p==1,q==2}", "{p==-1,q==2}", "{p==-1,q==-2}", "{p==3,q==1}"})
        for (const char* f : {"abs(p*x^2-q)", "abs(x^2+p*x+q)", "abs(exp(x)-p)", "abs(x^3-p)",
                              "abs(x^4+p)", "x*abs(x^5+p)", "abs(exp(x)+p)"})
            check_difference(f, -3, 2, values);
}

BOOST_AUTO_TEST_CASE(tangents_of_high_degree_pass_their_poles) {
    check_difference("1/(sin(x)^6+cos(x)^6)", -4, 5);
    check_difference("1/(3+sin(x)^5)", -4, 5);
    check_difference("1/(p+q*cos(x)^3)", -4, 5, "{p==-3,q==2}");
}

BOOST_AUTO_TEST_CASE(no_pole_is_brought_in) {
    const auto between = [](const char* f, const ex& low, const ex& high) {
        const ex F = antiderivative_of(parse(f));
        return (F.subs(parse("x") == high) - F.subs(parse("x") == low)).evalf();
    };
    BOOST_TEST(abs(ex_to<numeric>(between("sqrt(2-2*cos(x))", 0, 2 * Pi)) - 8) < 1e-12);
    BOOST_TEST(abs(ex_to<numeric>(between("1/(12-13*sin(x))", Pi, 2 * Pi)) -
                   std::log(1.5) * 2 / 5) < 1e-12);
    BOOST_TEST(abs(ex_to<numeric>(between("1/(2*sin(x)+cos(x))^2", 0, Pi / 2)) - 0.5) < 1e-12);
}

BOOST_AUTO_TEST_CASE(random_quotients_of_sinusoids_have_continuous_integrals) {
    std::mt19937 random(5);
    const auto small = [&] { return std::to_string(1 + random() % 4); };
    for (int round = 0; round < 8; ++round) {
        const std::string values =
            "{p==" + std::to_string(9 + random() % 3) + ",q==" + small() + "/7}";
        check_difference("(" + small() + "+cos(x)^" + small() + ")/(p+q*sin(x)^2+" + small() +
                             "*cos(x)^2)",
                         -4, 8, values);
    }
}

BOOST_AUTO_TEST_SUITE_END()
