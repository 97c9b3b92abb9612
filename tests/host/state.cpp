// The settings of GiNaC, CLN and the standard library are the host's.
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>
#include <cln/cln.h>

#include <clocale>
#include <iostream>
#include <sstream>

using namespace GiNaC;
using risch::testing::parse;

namespace {

DECLARE_FUNCTION_1P(bump)
DECLARE_FUNCTION_1P(faulty)

struct host_error {};

ex bump_evalf(const ex& u) {
    return is_a<numeric>(u) ? ex(exp(-u * u)) : ex(bump(u).hold());
}

ex faulty_evalf(const ex& u) {
    if (is_a<numeric>(u) && ex_to<numeric>(u).real() > 0.9)
        throw host_error();
    return is_a<numeric>(u) ? u : faulty(u).hold();
}

REGISTER_FUNCTION(bump, evalf_func(bump_evalf))
REGISTER_FUNCTION(faulty, evalf_func(faulty_evalf))

const cln::float_format_t format_at_load = cln::default_float_format;

/// Calls that compute with floats in each way that the library has.
void call_widely() {
    const ex x = parse("x");
    for (const char* text :
         {"risch_integrate(1/(x^5+x+3),x)", "risch_integrate(x^7/(x^3+a*x+1)^2,x)",
          "risch_integrate(log(1-x)*log(x)/(1+x),x,0,1)", "risch_integrate(x*zeta({2,1},{-1,1}),x)",
          "risch_integrate(sqrt(x^2)*G({2,3},{1,1},1),x,-1,2)", "integral(x,0,1,x^x)",
          "integral(x,0,1,exp(x)*zeta({2,1},{-1,1}))", "root_sum(z^3+z+1,z,Li2(z/5)*log(2-z))",
          "root_of(z^3+Pi*z+1,z,1)", "erf(1)+gamma_upper(1/3,2)",
          "diff_subfield(log(x)+x*log(x+1),x)"})
        std::ignore = parse(text).evalf();
    std::ignore = integral(x, 0, 1, bump(x)).evalf();
    std::ignore = risch::root_sum(pow(x, 3) + x + 1, x, bump(x)).evalf();
    std::ignore = risch::integrate(abs(x - bump(1)), x, 0, 1);
}

/// A format that is not the one that Digits implies.
struct own_float_format {
    own_float_format() { cln::default_float_format = format; }
    ~own_float_format() { Digits = digits; }

    const cln::float_format_t format = cln::float_format(45);
    const long digits = Digits;
};

/// Collects what is written to a stream.
class capture {
public:
    explicit capture(std::ostream& stream) : stream_(stream), usual_(stream.rdbuf(text_.rdbuf())) {}
    ~capture() { stream_.rdbuf(usual_); }

    [[nodiscard]] std::string text() const { return text_.str(); }

private:
    std::ostringstream text_;
    std::ostream& stream_;
    std::streambuf* usual_;
};

} // namespace

BOOST_AUTO_TEST_SUITE(state)

BOOST_AUTO_TEST_CASE(loading_keeps_the_float_format) {
    BOOST_CHECK_EQUAL(format_at_load, cln::float_format(17));
}

BOOST_FIXTURE_TEST_CASE(calls_keep_the_float_format_and_digits, own_float_format) {
    call_widely();
    BOOST_CHECK_EQUAL(cln::default_float_format, format);
    BOOST_CHECK_EQUAL(static_cast<long>(Digits), digits);
}

BOOST_FIXTURE_TEST_CASE(an_exception_keeps_the_float_format_and_digits, own_float_format) {
    const symbol x("x");
    BOOST_CHECK_THROW(integral(x, 0, 1, faulty(x)).evalf(), host_error);
    BOOST_CHECK_THROW(risch::root_sum(pow(x, 3) - 2, x, faulty(x)).evalf(), host_error);
    BOOST_CHECK_THROW(risch::root_sum(pow(x, 3) - x, x, 1 / x).evalf(), std::exception);
    BOOST_CHECK_EQUAL(cln::default_float_format, format);
    BOOST_CHECK_EQUAL(static_cast<long>(Digits), digits);
}

BOOST_FIXTURE_TEST_CASE(few_digits_serve_a_function_of_the_host, own_float_format) {
    Digits = 5;
    cln::default_float_format = format;
    const symbol x("x");
    const ex value = integral(x, 0, 1, bump(x)).evalf();
    BOOST_CHECK_MESSAGE(abs(value - 0.746824) < 1e-5, value);
    BOOST_CHECK_EQUAL(cln::default_float_format, format);
    BOOST_CHECK_EQUAL(static_cast<long>(Digits), 5);
}

BOOST_AUTO_TEST_CASE(calls_print_nothing_and_keep_other_settings) {
    const auto settings = [] {
        std::ostringstream text;
        text << std::cout.flags() << std::cout.precision() << std::clog.flags()
             << std::locale().name() << std::setlocale(LC_ALL, nullptr)
             << integral::max_integration_level << integral::relative_integration_error
             << cln::cl_inhibit_floating_point_underflow;
        return text.str();
    };
    const std::string before = settings();
    std::string printed;
    {
        const capture output(std::cout);
        const capture errors(std::cerr);
        const capture notes(std::clog);
        call_widely();
        const ex x = parse("x");
        risch::function_family t;
        t.member = [&](unsigned n) { return risch::unspecified(parse("t"), x, n); };
        t.a = [](unsigned) { return ex(1); };
        std::ignore = risch::integrate_with_family(t.member(1), x, t);
        printed = output.text() + errors.text() + notes.text();
    }
    BOOST_CHECK_EQUAL(printed, "");
    BOOST_CHECK_EQUAL(settings(), before);
}

BOOST_AUTO_TEST_CASE(calls_draw_none_of_the_hosts_random_numbers) {
    std::srand(7);
    const int next = std::rand();
    std::srand(7);
    cln::random_state copy = cln::default_random_state;
    call_widely();
    BOOST_CHECK_EQUAL(std::rand(), next);
    BOOST_CHECK_EQUAL(cln::random32(cln::default_random_state), cln::random32(copy));
}

BOOST_AUTO_TEST_SUITE_END()
