#include "catalog/derivative.h"
#include "catalog/precision.h"
#include "catalog/record.h"
#include "catalog/root_objects.h"
#include "domain/check.h"
#include "support/testing.h"

#include <ginac-risch/functions.h>

#include <boost/test/unit_test.hpp>
#include <sstream>

using namespace GiNaC;
using namespace risch;
using testing::parse;

namespace {

const char* const unary_names[] = {"erf", "erfc", "erfi", "Ei",        "li",        "Si",
                                   "Ci",  "Shi",  "Chi",  "fresnel_s", "fresnel_c", "lambert_w"};

bool is_close(const ex& a, const ex& b, double tolerance = 1e-14) {
    const ex error = (a - b).evalf();
    return is_a<numeric>(error) && abs(ex_to<numeric>(error)) < tolerance;
}

void check_same(const std::string& a, const std::string& b) {
    BOOST_CHECK_MESSAGE((parse(a) - parse(b)).normal().is_zero(), a << " gave " << parse(a));
}

template <class Context> std::string printed(const ex& e) {
    std::ostringstream text;
    e.print(Context(text));
    return text.str();
}

} // namespace

BOOST_AUTO_TEST_SUITE(objects)

BOOST_AUTO_TEST_CASE(exact_values) {
    check_same("erf(0)+erfc(0)+li(0)+Si(0)+lambert_w(0)", "1");
    check_same("erf(-2)+erf(2)+erf(3*I)", "I*erfi(3)");
    check_same("Ci(-2)-Ci(2)", "I*Pi");
    check_same("lambert_w(exp(1))+lambert_w(-exp(-1))+lambert_w(2*log(2))", "log(2)");
    check_same("gamma_upper(1,x)+gamma_upper(1/2,0)", "exp(-x)+sqrt(Pi)");
    check_same("sec(x)+acoth(x)+cot(Pi/2)", "1/cos(x)+atanh(1/x)");
    BOOST_CHECK_THROW(parse("Ei(0)"), pole_error);
    BOOST_CHECK_THROW(parse("li(1)"), pole_error);
}

BOOST_AUTO_TEST_CASE(floats_follow_digits) {
    const digits_scope guard(60);
    const ex sum = parse("erf(1+2*I)+erfc(1+2*I)+gamma_upper(0,3)+Ei(-3)");
    BOOST_CHECK(abs(ex_to<numeric>(sum.evalf()) - 1) < numeric(1, 10).power(58));
    BOOST_CHECK(parse("Ei(-3)").evalf().info(info_flags::real));
}

BOOST_AUTO_TEST_CASE(derivatives_series_and_conjugates_match_values) {
    const ex x = parse("x");
    const ex z = parse("2/3-I/2");
    const ex h = numeric(1, 1000000);
    for (const std::string name : unary_names) {
        BOOST_TEST_CONTEXT(name) {
            const ex f = parse(name + "(x)");
            const ex quotient = (f.subs(x == z + h) - f.subs(x == z - h)) / (2 * h);
            BOOST_CHECK(is_close(quotient, f.diff(ex_to<symbol>(x)).subs(x == z), 1e-9));
            BOOST_CHECK(is_close(f.subs(x == z).conjugate(), f.subs(x == z).evalf().conjugate()));
            const ex centre = name == "li" ? 1 : 0;
            const ex near = centre + numeric(1, 100);
            const ex sum = series_to_poly(f.series(x == centre, 8));
            BOOST_CHECK(is_close(sum.subs(x == near), f.subs(x == near), 1e-13));
        }
    }
    const ex f = parse("gamma_upper(-2,x)");
    const ex near = numeric(1, 10);
    BOOST_CHECK(
        is_close(series_to_poly(f.series(x == 0, 8)).subs(x == near), f.subs(x == near), 1e-12));
}

BOOST_AUTO_TEST_CASE(root_objects_bind_their_variable) {
    const ex sum = parse("root_sum(z^3+z+a,z,z*log(x-z))");
    BOOST_CHECK(sum.is_equal(parse("root_sum(w^3+w+a,w,w*log(x-w))")));
    BOOST_CHECK(!sum.has(parse("z")));
    BOOST_CHECK(sum.subs(parse("z==2")).is_equal(sum));
    const ex uncaptured = sum.subs(parse("x==z"));
    BOOST_CHECK(uncaptured.is_equal(parse("root_sum(w^3+w+a,w,w*log(z-w))")));
    BOOST_CHECK(parse(printed<print_dflt>(uncaptured)).is_equal(uncaptured));
    BOOST_CHECK(sum.subs(parse("a==root_of(z^2-2,z,2)"))
                    .is_equal(parse("root_sum(w^3+w+root_of(z^2-2,z,2),w,w*log(x-w))")));
    BOOST_CHECK(is_close(parse("root_sum(z^2-2,z,root_sum(w^2-z,w,w^4+z^2))"), 16));
    BOOST_CHECK(is_close(
        parse("root_sum(z^3+z+a,z,z^3)").diff(ex_to<symbol>(parse("a"))).subs(parse("a==1")), -3));
    BOOST_CHECK(parse("root_sum(z^5+z+3,z,log(9-z))").evalf().info(info_flags::real));
}

BOOST_AUTO_TEST_CASE(roots_come_in_order) {
    const char* const expected[] = {"-sqrt(2)", "sqrt(2)", "-2*I", "-I", "I", "2*I"};
    for (int k = 1; k <= 6; ++k)
        BOOST_CHECK(is_close(root_of(parse("(z^2-2)*(z^2+1)*(z^2+4)"), parse("z"), k),
                             parse(expected[k - 1])));
    BOOST_CHECK(is_close(parse("root_of(z^2-Pi,z,1)"), -sqrt(Pi)));
    for (const char* bad :
         {"root_of(z^2-2,z,3)", "root_of(sin(z),z,1)", "root_sum(z^2,z,z)", "root_sum(z^2-2,1,z)"})
        BOOST_CHECK_THROW(parse(bad), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(everything_prints_and_archives) {
    const ex e = parse("root_sum(z^3+z+1,z,z*log(x-z))+root_of(z^5-z-1,z,2)+erf(x)+gamma_upper(a,x)"
                       "+unspecified(f,x)+unspecified(f,x,2)+repeated_integral(exp(x^2),x,a)"
                       "+nonelementary_integral(exp(x^2),x)+unevaluated_integral(x^x,x)");
    BOOST_CHECK(parse(printed<print_dflt>(e)).is_equal(e));
    std::stringstream file;
    file << archive(e, "e");
    archive read;
    file >> read;
    BOOST_CHECK(read.unarchive_ex(ex_to<lst>(parse("{x,a,f}")), "e").is_equal(e));
    BOOST_CHECK_EQUAL(printed<print_latex>(parse("unspecified(f,x,2)")), "f''(x)");
    BOOST_CHECK_EQUAL(printed<print_latex>(parse("Ei(x)")), "\\operatorname{Ei}(x)");
    BOOST_CHECK_EQUAL(printed<print_csrc_double>(parse("erfc(x)")), "erfc(x)");
}

BOOST_AUTO_TEST_CASE(a_name_that_the_host_owns_is_left_to_it) {
    const unsigned hosts = function::register_new(function_options("host_function", 1));
    BOOST_CHECK_EQUAL(named_function("host_function", 1).get_name(), "risch_host_function");
    BOOST_CHECK(is_foreign(function(hosts, parse("x"))));
    const unsigned namesake = function::register_new(function_options("erf", 1).overloaded(2));
    const ex x = parse("x");
    BOOST_CHECK(check_antiderivative(risch::erf(x).diff(ex_to<symbol>(x)), function(namesake, x),
                                     x) == check_result::differs);
}

BOOST_AUTO_TEST_CASE(our_derivation_matches_difference_quotients) {
    const ex x = parse("x");
    for (const char* text : {"abs(x^3-x)", "csgn(x)*step(x)*x", "acosh(x)", "abs(x+I)", "Li(3,x/9)",
                             "S(1,2,x/9)", "H({-1,2},x/9)", "G({9,0,x^2+8},2)", "G({-1,0,3*I},x^2)",
                             "Li({2,1},{x/9,1/2})", "atan2(x,x^2+1)", "x^x"})
        BOOST_CHECK_MESSAGE(testing::is_antiderivative(parse(text), derivative(parse(text), x), x),
                            text);
    BOOST_CHECK(derivative(parse("Li(n,x)"), x).is_equal(parse("Li(n-1,x)/x")));
    BOOST_CHECK(
        derivative(parse("repeated_integral(exp(x^2),x,1)"), x).is_equal(parse("exp(x^2)")));
}

BOOST_AUTO_TEST_CASE(a_map_that_throws_keeps_no_operand) {
    struct failing : GiNaC::map_function {
        GiNaC::ex marker = GiNaC::symbol();
        int calls = 0;
        GiNaC::ex operator()(const GiNaC::ex&) override {
            return ++calls == 1 ? marker : throw std::runtime_error("the second operand");
        }
    } rule;
    BOOST_CHECK_THROW(parse("root_sum(z^5-z+1,z,log(x-z))").map(rule), std::runtime_error);
    BOOST_CHECK_EQUAL(GiNaC::ex_to<GiNaC::basic>(rule.marker).get_refcount(), 1U);
}

BOOST_AUTO_TEST_SUITE_END()
