// One or two limits for each kind of rewriting and of series.
#include "limit/limit.h"
#include "present/identities.h"
#include "support/testing.h"

#include <boost/test/unit_test.hpp>

using risch::testing::parse;

namespace {

std::optional<GiNaC::ex> limit_of(const char* e, const char* point, int side = 1) {
    return risch::limit(parse(e), {parse("x"), parse(point), side}, risch::exact_domain());
}

} // namespace

BOOST_AUTO_TEST_CASE(finite_limits_are_found) {
    const struct {
        const char *e, *point;
        int side;
        const char* value;
    } cases[] = {
        {"(sin(x)-x*cos(x))/x^3", "0", 1, "1/3"},
        {"(x^sqrt(2)+x^Pi)^2/x^sqrt(8)", "0", 1, "1"},
        {"(1+3/x)^(2*x)", "Infinity", 1, "exp(6)"},
        {"exp(2*x)*(exp(1/x+exp(-2*x))-exp(1/x))", "Infinity", 1, "1"},
        {"exp(x)*(cosh(x)-sinh(x))+exp(2*x)*(1-tanh(x))", "Infinity", 1, "3"},
        {"cos(3*x)/log(x)", "Infinity", 1, "0"},
        {"(x-Pi/2)*tan(x)", "Pi/2", -1, "-1"},
        {"abs(x-2)/(x-2)+step(2-x)", "2", -1, "0"},
        {"log(-3+I*x)", "0", -1, "log(3)-I*Pi"},
        {"x*(atan(2*x)+Pi/2)", "-Infinity", 1, "-1/2"},
        {"acos(x)/sqrt(1-x)", "1", -1, "sqrt(2)"},
        {"asinh(3*x)-log(x)", "Infinity", 1, "log(6)"},
        {"x*exp(x^2)*erfc(x)", "Infinity", 1, "1/sqrt(Pi)"},
        {"Li2(-x)+log(x)^2/2", "Infinity", 1, "-Pi^2/6"},
        {"G({-2,-3},x)/x^2", "0", 1, "1/12"},
        {"G({1,0},x)", "1", -1, "Pi^2/6"},
        {"G({-1,-1},x)/log(x)^2", "Infinity", 1, "1/2"},
    };
    for (const auto& [e, point, side, value] : cases) {
        const auto found = limit_of(e, point, side);
        BOOST_CHECK_MESSAGE(found && risch::testing::have_equal_values(*found, parse(value)), e);
    }
}

BOOST_AUTO_TEST_CASE(growth_and_oscillation_have_no_limit) {
    BOOST_CHECK(!limit_of("log(log(x))", "Infinity"));
    BOOST_CHECK(!limit_of("sin(2/x)", "0"));
    BOOST_CHECK(!limit_of("G({1,-1},x)", "1", -1));
}

BOOST_AUTO_TEST_CASE(an_exponent_of_unknown_sign_is_asked_for) {
    BOOST_CHECK_THROW((void)limit_of("x^a", "0"), risch::needs_sign);
}
