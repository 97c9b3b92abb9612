// A program that opens both namespaces.
#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

using namespace GiNaC;
using namespace risch;

BOOST_AUTO_TEST_CASE(integrals_are_evaluated_by_names_that_need_no_namespace) {
    const symbol x("x");
    const ex e = integral(x, 0, Pi, sin(x));
    BOOST_CHECK_EQUAL(risch_eval_integ(e), 2);
    BOOST_CHECK_EQUAL(risch_eval_integ(integral(x, 0, 2, x)), 2);
    BOOST_CHECK(abs(evalf_integ(e) - 2) < 1e-15);
}
