#include "api/registration.h"
#include "support/testing.h"

#include <boost/test/unit_test.hpp>

using namespace risch;
using testing::parse;

namespace {

const registered_call halve_call("halve", 1, [](const GiNaC::exvector& a) -> call_result {
    return a[0].info(GiNaC::info_flags::even) ? call_result(a[0] / 2) : std::nullopt;
});

const help_entry halve_help("halve", "halve(n)", "Half of an even number.", "halve(6);", "3");

} // namespace

BOOST_AUTO_TEST_CASE(a_call_without_result_stays_until_it_has_one) {
    const GiNaC::ex held = call("halve", {parse("n")});
    BOOST_CHECK(GiNaC::is_a<GiNaC::function>(held));
    BOOST_CHECK_EQUAL(held.subs(parse("n==6")), 3);
}

BOOST_AUTO_TEST_CASE(settings_reach_the_session) {
    const options before = session_options();
    parse("risch_time_limit(5/2)");
    BOOST_CHECK_EQUAL(session_options().time_limit.count(), 2.5);
    BOOST_CHECK_THROW(parse("risch_time_limit(-1)"), std::invalid_argument);
    BOOST_CHECK_THROW(parse("risch_trace(on)"), std::invalid_argument);
    BOOST_CHECK_THROW(parse("risch_help(nothing)"), std::invalid_argument);
    session_options() = before;
}

BOOST_AUTO_TEST_CASE(the_judge_of_the_tests_sees_branches) {
    const GiNaC::ex x = parse("x");
    BOOST_CHECK(testing::is_antiderivative(parse("x*abs(x)/2"), parse("sqrt(x^2)"), x));
    BOOST_CHECK(!testing::is_antiderivative(parse("x^2/2"), parse("sqrt(x^2)"), x));
    BOOST_CHECK(!testing::is_antiderivative(parse("a*x"), parse("sqrt(a^2)"), x));
    BOOST_CHECK(
        testing::have_equal_values(parse("{x^-1+y,1}"), parse("{y+1/x,sin(x)^2+cos(x)^2}")));
}

BOOST_AUTO_TEST_CASE(each_function_that_we_register_has_help) {
    const std::vector<std::string> topics = help_topics();
    const auto has_help = [&](const GiNaC::function_options& rules) {
        return std::binary_search(topics.begin(), topics.end(), rules.get_name());
    };
    // GiNaC's own come first in its table.
    const std::vector<GiNaC::function_options> all = GiNaC::function::get_registered_functions();
    const auto first = std::find_if(all.begin(), all.end(), has_help);
    BOOST_REQUIRE(first != all.end());
    for (auto rules = first; rules != all.end(); ++rules)
        BOOST_CHECK_MESSAGE(has_help(*rules), rules->get_name() << " has no help");
}
