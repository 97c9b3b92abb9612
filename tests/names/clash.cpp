// A host program with functions of its own named erf and Ei, registered before and after ours.
#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

using namespace GiNaC;

namespace {

unsigned early_erf = 0;
unsigned early_max = 0;

ex gaussian(const ex& z, unsigned) {
    return exp(-pow(z, 2));
}

/// Runs before the initialisers of the library. This erf lacks the factor 2/sqrt(Pi).
[[gnu::constructor(101)]] void register_early() {
    early_erf = function::register_new(function_options("erf", 1).derivative_func(gaussian));
    early_max = function::register_new(function_options("max", 2));
}

std::string name_of(const ex& call) {
    return ex_to<function>(call).get_name();
}

} // namespace

BOOST_AUTO_TEST_CASE(a_name_that_is_taken_stays_with_the_host) {
    const symbol x("x");
    BOOST_CHECK_EQUAL(function::find_function("erf", 1), early_erf);
    BOOST_CHECK_EQUAL(name_of(risch::erf(x)), "risch_erf");
    BOOST_CHECK_EQUAL(name_of(risch::erfc(x)), "erfc");
    const ex answer = risch::integrate(exp(-pow(x, 2)), x).answer;
    BOOST_CHECK(answer.is_equal(sqrt(Pi) * risch::erf(x) / 2));
    const ex converted =
        answer.subs(risch::erf(wild()) == 2 * function(early_erf, wild()) / sqrt(Pi));
    BOOST_CHECK(converted.is_equal(function(early_erf, x)));
}

BOOST_AUTO_TEST_CASE(functions_of_the_host_go_by_their_own_rules) {
    const symbol x("x");
    const unsigned late_ei =
        function::register_new(function_options("Ei", 1).derivative_func(gaussian).overloaded(2));
    BOOST_CHECK_EQUAL(name_of(risch::Ei(x)), "Ei");
    for (const unsigned serial : {early_erf, late_ei}) {
        const ex f = function(serial, x);
        const ex answer = risch::integrate(f, x).answer;
        BOOST_CHECK_MESSAGE((answer - x * f - exp(-pow(x, 2)) / 2).expand().is_zero(), answer);
    }
    BOOST_CHECK(risch::integrate(exp(x) / x, x).answer.is_equal(risch::Ei(x)));
}

BOOST_AUTO_TEST_CASE(a_max_of_the_host_is_not_taken_for_ours) {
    const symbol x("x");
    BOOST_CHECK_EQUAL(function::find_function("max", 2), early_max);
    BOOST_CHECK_EQUAL(name_of(risch::risch_max(x, 1)), "risch_max");
    BOOST_CHECK_EQUAL(risch::integrate(risch::risch_max(x, 1), x, 0, 3).answer, 5);
    BOOST_CHECK(risch::integrate(function(early_max, x, 1), x, 0, 3).status ==
                risch::status::undecided);
}
