// tests/functions/catalog.cpp compares the other facts of these functions with their values.
#include "catalog/derivative.h"
#include "catalog/functions/hypergeometric.h"
#include "numeric/evaluate.h"
#include "support/lists.h"
#include "support/testing.h"

#include <boost/test/unit_test.hpp>

#include <sstream>

using namespace GiNaC;
using namespace risch;
using testing::parse;

namespace {

/// On the cuts, beside them, and on the unit circle.
const char* const everywhere = "{2/7,17/7,-3/7,-16/7,3/5+4*I/5,3-I/50,3+I/50}";

void check_equal(const ex& a, const ex& b, const char* points = everywhere) {
    for (const ex& z : parse(points)) {
        const auto left = evaluate(a, {{parse("z"), z}}, 200);
        const auto right = evaluate(b, {{parse("z"), z}}, 200);
        BOOST_CHECK_MESSAGE(left && right && left->overlaps(*right) &&
                                (*left - *right).magnitude() < -60,
                            a << " is not " << b << " at " << z);
    }
}

/// Compares the call as it is simplified with the general function at those parameters.
void check_reduction(const std::string& name, const std::string& parameters, const std::string& z) {
    const exvector arguments = joined(entries_of(parse("{" + parameters + "}")), {parse(z)});
    const ex general = function(function::find_function(name, arguments.size()), arguments).hold();
    const ex reduced = parse(name + "(" + parameters + "," + z + ")");
    BOOST_CHECK_MESSAGE(function_name(reduced) != name, general << " stays");
    check_equal(reduced, general);
}

} // namespace

BOOST_AUTO_TEST_SUITE(hypergeometric_functions)

BOOST_AUTO_TEST_CASE(forms_and_equations_hold) {
    const ex z = parse("z");
    for (const ex& call : parse(
             "{erf(z),erfc(z),erfi(z),fresnel_s(z),fresnel_c(z),Si(z),Shi(z),Ci(z),Chi(z),Ei(z),"
             "gamma_upper(2/3,z),asin(z),acos(z),asinh(z),acosh(z),bessel_j(1/3,z),bessel_y(1/3,z),"
             "bessel_i(2,z),bessel_k(1/3,z),struve_h(1/3,z),struve_l(-2,z),airy_ai(z),airy_bi(z),"
             "EllipticK(z),EllipticE(z),airy_ai_prime(z),airy_bi_prime(z),legendre_p(1/"
             "3,z),chebyshev_t(1/3,z),chebyshev_u(1/"
             "3,z),"
             "hermite_h(1/3,z),laguerre_l(1/3,2/5,z),gegenbauer_c(1/3,2/5,z),jacobi_p(1/3,2/5,3/"
             "7,z),"
             "hyp1f1(1/3,2/5,z),hyp2f1(1/3,2/5,4/3,z),hyp2f1(1,2/5,3/7,z),hyp_pfq({1/3,1/5,2},{3/"
             "7,5/2},z)}")) {
        const function_record& f = record_of(call);
        ex total = 0;
        for (const hypergeometric_term& term : f.hypergeometric_form(call))
            total += term.factor * hyp_pfq(list_of(term.upper), list_of(term.lower), term.argument);
        check_equal(total, call);
        const differential_equation equation = f.equation(call);
        total = equation.rest;
        ex y = call;
        for (const ex& coefficient : equation.coefficients) {
            total += coefficient * y;
            y = y.diff(ex_to<symbol>(z));
        }
        check_equal(total, 0, "{2/7,-16/7}");
    }
}

BOOST_AUTO_TEST_CASE(continuations_meet_identities) {
    // Clausen's formula, the trilogarithm, and two of Appell's reductions.
    check_equal(parse("hyp_pfq({2/3,2/5,8/15},{16/15,31/30},z)"),
                parse("hyp2f1(1/3,1/5,31/30,z)^2"));
    check_equal(parse("z*hyp_pfq({1,1,1,1},{2,2,2},z)"), parse("Li(3,z)"), "{-16/7,17/7,I,1}");
    check_equal(parse("appell_f1(1/3,1/5,2/7,17/35,z,-z/2)"),
                parse("(1+z/2)^(-1/3)*hyp2f1(1/3,1/5,17/35,3*z/(2+z))"), "{2/7,17/7,3+I/50,I}");
    check_equal(parse("appell_f1(1/3,1/5,-1,5/7,z,3*z)"),
                parse("hyp2f1(1/3,1/5,5/7,z)-7/5*z*hyp2f1(4/3,1/5,12/7,z)"));
    // Parameters that differ by a whole number, although no ball shows it.
    check_equal(parse("hyp2f1(1,1/3,4/3,-z^3)*z"),
                parse("log(1+z)/3-log(1-z+z^2)/6+(atan((2*z-1)/sqrt(3))+Pi/6)/sqrt(3)"),
                "{1,5,-99/100}");
}

BOOST_AUTO_TEST_CASE(special_parameters_give_simpler_functions) {
    for (const char* parameters :
         {"1,1,2", "1,2,4", "1,1/2,5/2", "-1/2,1,1/2", "3/2,1/2,5/2", "1,2,3/2", "1/2,1,3",
          "-3,1/3,2/5", "7/5,1/3,2/5", "1/3,5/6,5/3", "1/3,5/6,2/3"})
        for (const char* z : {"z", "-z^2"})
            check_reduction("hyp2f1", parameters, z);
    for (const char* parameters : {"1,2", "1/2,3/2", "1,3/2", "7/3,1/3"})
        for (const char* z : {"z", "-z^2"})
            check_reduction("hyp1f1", parameters, z);
    for (const char* name : {"bessel_j", "bessel_y", "bessel_i", "bessel_k"})
        for (const char* order : {"1/2", "-1/2", "5/2", "-3/2"})
            check_reduction(name, order, "z");
    for (const char* name : {"struve_h", "struve_l"})
        for (const char* order : {"1/2", "-3/2", "-5/2"})
            check_reduction(name, order, "z");
    for (const char* name : {"legendre_p", "chebyshev_t", "chebyshev_u", "hermite_h"})
        check_reduction(name, "5", "z");
    check_reduction("laguerre_l", "4,1/3", "z");
    check_reduction("gegenbauer_c", "4,1/3", "z");
    check_reduction("jacobi_p", "4,1/3,2/5", "z");
    check_reduction("hyp2f1", "3/2,3/2,1", "z^2");
    BOOST_CHECK(is_a<numeric>(parse("hyp2f1(1/2,1/2,2,4)+hyp2f1(1/2,1/2,1,2/3)").evalf()));
    BOOST_CHECK(parse("hyp2f1(1/2,1/2,1,z^2)").is_equal(parse("2*EllipticK(z)/Pi")));
}

BOOST_AUTO_TEST_CASE(closed_forms_do_not_cancel_at_small_numbers) {
    for (const char* call : {"hyp2f1(1,2,4,10^(-12))", "hyp1f1(1,2,10^(-30))",
                             "bessel_j(5/2,10^(-12))*15*sqrt(Pi/2)*10^30"})
        BOOST_CHECK_CLOSE(ex_to<numeric>(parse(call).evalf()).to_double(), 1.0, 1e-8);
}

BOOST_AUTO_TEST_CASE(a_series_of_appell_may_end) {
    BOOST_CHECK(parse("appell_f1(-2,1/3,1/4,1/3,1,1/2)").is_equal(numeric(-99, 256)));
}

BOOST_AUTO_TEST_CASE(they_are_functions_of_ginac) {
    const ex z = parse("z");
    const ex e = parse("hyp_pfq({a,b},{c,2},z)+appell_f1(a,b,c,2,z,2*z)+bessel_j(0,z)");
    const ex linear = series_to_poly(e.series(z == 0, 2));
    BOOST_CHECK(testing::have_equal_values(linear, parse("3+z*(a*b/c+a*b+2*a*c)/2")));
    archive stored(e, "e");
    BOOST_CHECK(stored.unarchive_ex(lst{parse("a"), parse("b"), parse("c"), z}, "e").is_equal(e));
    std::ostringstream text;
    text << latex << parse("{hyp2f1(a,b,c,z),jacobi_p(n,a,b,z),struve_h(n,z)}");
    for (const char* part : {"{}_{2}F_{1}(a,b;c;z)", "P_{n}^{(a,b)}(z)", "\\mathbf{H}_{n}(z)"})
        BOOST_CHECK_MESSAGE(text.str().find(part) != std::string::npos, text.str());

    const long digits = Digits;
    Digits = 60;
    const ex error = (parse("hyp_pfq({1,1,1},{2,2},1)-Pi^2/6")).evalf();
    Digits = digits;
    BOOST_CHECK(abs(ex_to<numeric>(error)) < 1e-58);
    for (const char* singular : {"hyp2f1(1,2,3,1)", "hyp1f1(a,-2,z)", "bessel_k(0,0)"})
        BOOST_CHECK_THROW(std::ignore = parse(singular), pole_error);
    BOOST_CHECK_THROW(std::ignore = parse("hyp_pfq(1,2,z)"), std::invalid_argument);
}

BOOST_AUTO_TEST_SUITE_END()
