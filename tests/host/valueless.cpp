// evalf leaves an integral that has no numerical value, as GiNaC's own does.
#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

using namespace GiNaC;

namespace {

DECLARE_FUNCTION_1P(formal)
DECLARE_FUNCTION_1P(tabulated)

/// It has values from 2 to 3 only.
ex tabulated_evalf(const ex& u) {
    return is_a<numeric>(u) && u >= 2 && u <= 3 ? u : tabulated(u).hold();
}

REGISTER_FUNCTION(formal, dummy())
REGISTER_FUNCTION(tabulated, evalf_func(tabulated_evalf))

struct variables {
    const symbol x{"x"};
    const symbol y{"y"};
};

struct : map_function {
    ex operator()(const ex& e) override { return is_a<fderivative>(e) ? e : e.evalf(); }
} evalf_operand;

void check_stays(const ex& e) {
    const ex result = risch::evalf_integ(e);
    BOOST_CHECK_MESSAGE(e.evalf().is_equal(result), e << " gives " << e.evalf());
    BOOST_CHECK_MESSAGE(is_a<integral>(result) && result.is_equal(e.map(evalf_operand)),
                        e << " gives " << result);
}

} // namespace

BOOST_FIXTURE_TEST_SUITE(valueless, variables)

BOOST_AUTO_TEST_CASE(an_integrand_without_a_value) {
    const constant unknown("c", []() -> ex { return formal(1); });
    const ex gamma = dirac_gamma(varidx(0, 4));
    for (const ex& f :
         exvector{formal(x), sin(formal(x)) + x, sin(x) * formal(1), formal(x) / x, x * dirac_ONE(),
                  exp(x) * gamma, x * color_ONE(), sin(x) * unknown, indexed(x, idx(1, 3)),
                  x * delta_tensor(idx(1, 3), idx(y, 3)), x * matrix{{1, 2}}, x * wild(), x == 1,
                  formal(x).diff(x), risch::unspecified(y, x),
                  risch::unevaluated_integral(sin(x), x), risch::repeated_integral(sin(x), x, 2)})
        check_stays(integral(x, 0, 1, f));
    check_stays(integral(x, 0, risch::infinity(), formal(x) * exp(-x)));
}

BOOST_AUTO_TEST_CASE(a_constant_that_was_given_no_value_is_zero) {
    BOOST_CHECK_EQUAL(integral(x, 0, 1, constant("c") * sin(x)).evalf(), 0);
}

BOOST_AUTO_TEST_CASE(an_end_without_a_value) {
    check_stays(integral(x, 0, formal(1), exp(x)));
    check_stays(integral(x, formal(1), 2, sin(x)));
    check_stays(integral(x, 0, integral(y, 0, 1, formal(y)), sin(x)));
}

BOOST_AUTO_TEST_CASE(an_inner_integral_without_a_value) {
    check_stays(integral(x, 0, 1, integral(y, 0, x, formal(y))));
    check_stays(integral(x, 0, 1, integral(y, 0, formal(x), sin(y))));
}

BOOST_AUTO_TEST_CASE(the_parts_that_have_values_get_them) {
    const ex left = integral(x, 0, Pi, formal(x) * integral(y, 0, 1, exp(y))).evalf();
    BOOST_REQUIRE(is_a<integral>(left));
    BOOST_CHECK(is_a<numeric>(left.op(2)) && is_a<numeric>(left.op(3) / formal(x)));
    const ex stays = integral(x, 0, 1, formal(x));
    BOOST_CHECK_EQUAL(risch::evalf_integ(stays + integral(x, 0, 2, x)), stays + 2);
    const ex entries = integral(x, 0, 2, matrix{{x, formal(x)}}).evalf();
    BOOST_CHECK(entries.op(0).is_equal(2) && is_a<integral>(entries.op(1)));
}

BOOST_AUTO_TEST_CASE(a_function_with_values_in_part_of_the_line) {
    BOOST_CHECK(abs(integral(x, 2, 3, tabulated(x)).evalf() - 2.5) < 1e-8);
    BOOST_CHECK(abs(integral(x, 2, 3, integral(y, 2, x, tabulated(y))).evalf() - 7.0 / 6) < 1e-8);
    BOOST_CHECK(is_a<numeric>(integral(x, 2, zeta(ex(3) / 2), tabulated(x)).evalf()));
    BOOST_CHECK_EQUAL(risch::evalf_integ(tabulated(integral(x, 0, 2, x))), 2);
    check_stays(integral(x, 0, 1, tabulated(x)));
    check_stays(integral(x, 2, 4, tabulated(x)));
}

BOOST_AUTO_TEST_SUITE_END()
