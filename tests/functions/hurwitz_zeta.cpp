#include "catalog/precision.h"
#include "support/testing.h"

#include <ginac-risch/functions.h>

#include <boost/test/unit_test.hpp>
#include <sstream>

using namespace GiNaC;
using namespace risch;
using testing::parse;

namespace {

void check_same(const std::string& a, const std::string& b) {
    BOOST_CHECK_MESSAGE((parse(a) - parse(b)).normal().is_zero(), a << " gave " << parse(a));
}

} // namespace

BOOST_AUTO_TEST_SUITE(hurwitz)

BOOST_AUTO_TEST_CASE(special_values) {
    check_same("hurwitz_zeta(0,a)", "1/2-a");
    check_same("hurwitz_zeta(-2,a)", "-a^3/3+a^2/2-a/6");
    check_same("hurwitz_zeta(2,3/2)", "Pi^2/2-4");
    check_same("hurwitz_zeta(3,3)", "zeta(3)-9/8");
    BOOST_CHECK_THROW(parse("hurwitz_zeta(1,a)"), pole_error);
    BOOST_CHECK_THROW(parse("hurwitz_zeta(5/2,-3)"), pole_error);
}

BOOST_AUTO_TEST_CASE(floats_at_any_digits) {
    const digits_scope digits(80);
    const ex error = parse("hurwitz_zeta(2,1/4)-Pi^2-8*Catalan").evalf();
    BOOST_CHECK(abs(ex_to<numeric>(error)) < pow(numeric(10), -78));
}

BOOST_AUTO_TEST_CASE(latex_and_archives) {
    const ex call = hurwitz_zeta(parse("s"), parse("a"));
    std::ostringstream text;
    text << latex << call;
    BOOST_CHECK_EQUAL(text.str(), "\\zeta(s,a)");
    BOOST_CHECK(archive(call).unarchive_ex(lst{parse("s"), parse("a")}).is_equal(call));
}

BOOST_AUTO_TEST_CASE(antiderivatives) {
    check_same("risch_integrate(hurwitz_zeta(s,2*x),x)", "hurwitz_zeta(s-1,2*x)/(2-2*s)");
    check_same("risch_integrate(hurwitz_zeta(s,x)*hurwitz_zeta(s+1,x),x)",
               "-hurwitz_zeta(s,x)^2/(2*s)");
    check_same("risch_elementary(1+(hurwitz_zeta(s,x)-hurwitz_zeta(s,x+1)-x^(-s))*exp(x)/x,x)",
               "x");
    check_same("risch_elementary(1+(hurwitz_zeta(3,x)+psi(2,x)/2)*exp(x)/x,x)", "x");
}

BOOST_AUTO_TEST_CASE(definite_integrals_take_limits_at_zero_and_infinity) {
    check_same("risch_integrate(hurwitz_zeta(5/2,x),x,1,2)", "2/3");
    check_same("risch_integrate(hurwitz_zeta(1/2,x),x,0,1)", "0");
    check_same("risch_integrate(hurwitz_zeta(7/2,x),x,1,Infinity)", "2/5*hurwitz_zeta(5/2,1)");
    check_same("risch_integrate(hurwitz_zeta(3,x),x,1,Infinity)", "Pi^2/12");
    BOOST_CHECK_THROW(parse("risch_integrate(hurwitz_zeta(3/2,x),x,1,Infinity)"),
                      std::domain_error);
    BOOST_CHECK_THROW(parse("risch_integrate(hurwitz_zeta(3,x),x,-1/2,1)"), std::domain_error);
}

BOOST_AUTO_TEST_SUITE_END()
