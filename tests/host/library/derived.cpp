// Classes derived from GiNaC::integral, in a host that does without the drop-in.
#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

using namespace GiNaC;

namespace {

struct inheriting_integral : integral {
    using integral::integral;
};

struct fixed_integral : integral {
    using integral::integral;
    ex evalf() const override { return 7; }
};

struct doubled_integral : integral {
    using integral::integral;
    ex evalf() const override { return 2 * risch::evalf_integ(*this); }
    ex eval_integ() const override { return 2 * risch::eval_integ(*this); }
};

template <class Integral> ex sine_over_half_a_period() {
    const symbol x("x");
    return dynallocate<Integral>(x, 0, Pi, sin(x));
}

} // namespace

BOOST_AUTO_TEST_CASE(inherited_methods_give_values) {
    BOOST_REQUIRE(!risch::is_dropin_active());
    const ex e = sine_over_half_a_period<inheriting_integral>();
    BOOST_CHECK_EQUAL(risch::eval_integ(e), 2);
    BOOST_CHECK_EQUAL(risch::evaluate_integrals(e + 1).value, 3);
    BOOST_CHECK(abs(risch::evalf_integ(e) - 2) < 1e-15);
    BOOST_CHECK(abs(risch::evalf_integ(e + 1) - 3) < 1e-15);
}

BOOST_AUTO_TEST_CASE(an_override_decides_for_its_own_method) {
    const ex e = sine_over_half_a_period<fixed_integral>();
    BOOST_CHECK_EQUAL(risch::evalf_integ(e), 7);
    BOOST_CHECK_EQUAL(risch::evalf_integ(e + 1), 8);
    BOOST_CHECK_EQUAL(risch::eval_integ(e), 2);
}

BOOST_AUTO_TEST_CASE(an_override_may_call_the_library) {
    const ex e = sine_over_half_a_period<doubled_integral>();
    BOOST_CHECK_EQUAL(e.eval_integ(), 4);
    BOOST_CHECK_EQUAL(risch::eval_integ(e + 1), 5);
    BOOST_CHECK(abs(e.evalf() - 4) < 1e-15);
    BOOST_CHECK(abs(risch::evalf_integ(e + 1) - 5) < 1e-15);
}
