// A call may be stopped at any poll. It is then undecided, and later calls are right.
#include "support/child.h"
#include "support/step.h"
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

using namespace risch;
using GiNaC::ex;
using testing::parse;

namespace {

struct reply {
    risch::status status;
    ex value;
};
using call = std::function<reply(const options&)>;

call indefinite(const char* f) {
    return [=](const options& settings) {
        const integral_result result = integrate(parse(f), parse("x"), settings);
        return reply{result.status, result.value};
    };
}

call definite(const char* f, const char* from, const char* to) {
    return [=](const options& settings) {
        const ex end = *to == 'I' ? infinity() : parse(to);
        const definite_result result =
            integrate(parse(f), parse("x"), parse(from), end, {}, settings);
        return reply{result.status, result.value};
    };
}

/// Cancels at the first poll, the second, and so on in growing strides, until the call ends by
/// itself. Caches are filled by calls that were stopped.
reply after_many_cancellations(const call& work) {
    options settings;
    settings.time_limit = std::chrono::hours(1);
    for (long n = 1;; n += 1 + n / 6) {
        long polls = 0;
        settings.cancelled = [&] { return ++polls >= n; };
        reply found = work(settings);
        if (polls < n) {
            BOOST_CHECK_GT(n, 1);
            return found;
        }
        BOOST_CHECK(found.status == status::undecided);
    }
}

void check_antiderivative(const char* f) {
    const reply found = after_many_cancellations(indefinite(f));
    BOOST_CHECK_MESSAGE(found.status == status::solved &&
                            testing::is_antiderivative(found.value, parse(f), parse("x")),
                        f);
}

} // namespace

BOOST_AUTO_TEST_CASE(antiderivatives_survive_cancellation) {
    for (const char* f : {"1/(x^4+a*x^2+b*x+c)^2", "x/sqrt(x^4+10*x^2-96*x-71)",
                          "x^9*exp(a*x)*sin(b*x)", "log(x)^2*log(1+x)/x",
                          "1/(x^2+158456884503506965678939577879)", "tan(x)^(1/3)", "1/(x^8+x+1)"})
        check_antiderivative(f);
}

BOOST_AUTO_TEST_CASE(steps_in_pieces_survive_cancellation) {
    const double before = std::exchange(longest_piece(), 0);
    for (const char* f :
         {"1/(x^3+a*x+b)^2", "1/((x^2+a*x+b)*(x^2+b*x+a)+(a-b)^2*x^2)", "1/(x^12-1)"})
        check_antiderivative(f);
    longest_piece() = before;
}

BOOST_AUTO_TEST_CASE(a_proof_survives_cancellation) {
    const auto prove = [](const options& settings) {
        return reply{integrate_elementary(parse("x/sqrt(x^3+x+1)"), parse("x"), settings).status,
                     0};
    };
    BOOST_CHECK(after_many_cancellations(prove).status == status::impossible);
}

BOOST_AUTO_TEST_CASE(definite_integrals_survive_cancellation) {
    for (const auto& [work, value] :
         {std::pair(definite("log(x)^2*log(1-x)/x", "0", "1"), "-Pi^4/45"),
          std::pair(definite("x^3/(exp(x)-1)", "0", "Infinity"), "Pi^4/15"),
          std::pair(definite("1/(2+cos(x))^2", "0", "2*Pi"), "4*Pi/sqrt(27)")})
        BOOST_CHECK_MESSAGE(
            testing::have_equal_values(after_many_cancellations(work).value, parse(value)), value);
}

BOOST_AUTO_TEST_CASE(the_other_calls_survive_cancellation) {
    const ex x = parse("x");
    const GiNaC::exvector pair{parse("x^n*exp(-x)"), parse("x^(n+3)*exp(-x)")};
    const std::vector<std::function<status(const options&)>> calls{
        [&](const options& s) { return parametric_integrate(pair, x, s).status; },
        [&](const options& s) { return integral_relations(pair, x, 0, infinity(), s).status; },
        [&](const options& s) {
            return solve_risch_equation(parse("2*x"), parse("x^9+1/x^2-2"), x, s).status;
        }};
    for (const auto& one : calls) {
        const auto work = [&](const options& settings) { return reply{one(settings), 0}; };
        BOOST_CHECK(after_many_cancellations(work).status == one({}));
    }
}

BOOST_AUTO_TEST_CASE(a_cancelled_evalf_throws_a_standard_exception) {
    const ex e = parse("integral(x,0,1,cos(sin(x))*root_of(z^5-z-3,z,1))");
    session_options().cancelled = [] { return true; };
    BOOST_CHECK_THROW(std::ignore = evalf_integ(e), std::runtime_error);
    session_options().cancelled = nullptr;
}

BOOST_AUTO_TEST_CASE(runaway_derivatives_and_decimals_are_stopped) {
    for (const char* text : {"log(x)^25*log(1-x)^25/sqrt(x)", "1.0E-900000*x"}) {
        const auto work = [&] {
            options settings;
            settings.time_limit = std::chrono::milliseconds(300);
            std::ignore = integrate(parse(text), parse("x"), 0, 1, {}, settings);
            return "came back";
        };
        BOOST_CHECK_EQUAL(testing::in_child(work, 120).text, "came back");
    }
}

BOOST_AUTO_TEST_CASE(a_step_that_cannot_end_in_time_is_not_begun) {
    const auto work = [] {
        options settings;
        settings.time_limit = std::chrono::seconds(5);
        try {
            const definite_result result =
                integrate(parse("psi(1,x)"), parse("x"), 1, 1000000, {}, settings);
            return result.status == status::undecided ? "left" : "solved";
        } catch (const std::length_error&) {
            return "left";
        }
    };
    BOOST_CHECK_EQUAL(testing::in_child(work, 120).text, "left");
}
