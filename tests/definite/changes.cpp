// Changes of variable, regions, and the identities of the gamma family.
#include "definite/nest_check.h"
#include "definite/regions.h"
#include "maps/normal_form.h"
#include "maps/prospects.h"
#include "maps/restatement.h"
#include "numeric/evaluate.h"
#include "numeric/quick_quadrature.h"
#include "present/identities.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/definite.h>

#include <boost/test/data/test_case.hpp>
#include <boost/test/unit_test.hpp>

#include <random>

using namespace GiNaC;
using risch::testing::have_equal_values;
using risch::testing::parse;

namespace {

risch::definite_result evaluated(const std::string& text, const std::string& assumptions = "") {
    risch::options patient;
    patient.time_limit = std::chrono::minutes(10);
    return risch::evaluate_integrals(parse("integral(x," + text + ")"),
                                     ex_to<lst>(parse("{" + assumptions + "}")), patient);
}

bool is_as_plain(const ex& value, const char* expected) {
    const ex point = parse("{a==3/4,b==1/3}");
    return have_equal_values(value.subs(point), parse(expected).subs(point)) &&
           risch::size_of(value) <= 2 * risch::size_of(parse(expected)) + 2 &&
           !risch::has_imaginary_unit(value);
}

void check(const char* text, const char* value, const char* assumptions = "") {
    const risch::definite_result result = evaluated(text, assumptions);
    BOOST_CHECK_MESSAGE(result.status == risch::status::solved && is_as_plain(result.value, value),
                        text << " gave " << result.answer << ": " << result.reason);
}

void check_no_value(const char* text) {
    try {
        BOOST_CHECK_MESSAGE(evaluated(text).status != risch::status::solved, text);
    } catch (const std::domain_error& failure) {
        BOOST_CHECK(std::string(failure.what()).find("diverges") != std::string::npos);
    }
}

void check_simplified(const char* text, const char* expected) {
    risch::domain known = risch::exact_domain();
    known.assume_positive(parse("a"));
    const ex value = risch::simplify_value(parse(text), known);
    BOOST_CHECK_MESSAGE(is_as_plain(value, expected) &&
                            risch::size_of(value) <= risch::size_of(parse(expected)) + 1,
                        text << " gave " << value);
}

std::optional<double> by_quadrature(const ex& f, const risch::interval& range) {
    const auto end = [](const ex& e) {
        const int side = risch::infinite_sign(e);
        return side != 0 ? side * HUGE_VAL : ex_to<numeric>(e.evalf()).to_double();
    };
    const risch::evaluator compiled(f, {range.x});
    const auto value = [&](double x) -> std::optional<std::complex<double>> {
        const risch::ball y = compiled({risch::ball(numeric(x), 128)}, 128);
        return y.is_finite() ? std::optional(y.to_complex()) : std::nullopt;
    };
    const auto found = risch::quick_integral(value, end(range.low), end(range.high));
    return found && found->error + found->edge < 1e-6 ? std::optional(found->value.real())
                                                      : std::nullopt;
}

struct kind_of_integral {
    const char* ends;
    std::vector<const char*> factors;
};

/// Every product of the factors of a kind converges.
const kind_of_integral kinds[] = {
    {"{0,1}",
     {"(x-x^2)^(1/3)", "log(1/x)", "cos(sqrt(x*(1-x)))", "acos(x)", "1/(1+x^2)", "sqrt(x)"}},
    {"{0,Pi}",
     {"sin(x)^(1/3)", "x", "exp(cos(x))", "(1+cos(x))^(3/2)", "cos(2*x)", "1/(2+sin(x))"}},
    {"{-1,2}", {"sqrt(2+x-x^2)", "log(x+2)", "exp(-x)", "(x+1)^(1/3)", "atan(2*x-1)"}},
    {"{0,Infinity,1/(1+x^2)^2}",
     {"atan(1/x)", "tanh(x)^(1/2)", "exp(-x-4/x)", "log(x)", "sqrt(x^2+1)-x"}},
    {"{-Infinity,Infinity,exp(-(x-1/x)^2)}",
     {"1", "1", "cos(x-1/x)", "1/cosh(x)", "1/(x^2+2*x+3)"}},
};

} // namespace

BOOST_AUTO_TEST_SUITE(definite_changes)

BOOST_AUTO_TEST_CASE(spellings_have_one_normal_form) {
    const ex x = parse("x");
    risch::domain inside = risch::exact_domain();
    inside.assume_positive(parse("a"));
    inside = inside.with_range(x, 0, 1);
    for (const char* pair :
         {"{(x/a)^b,x^b/a^b}", "{log(x-x^2),log(x)+log(1-x)}", "{exp(b*log(1/x)+x),exp(x)/x^b}",
          "{(1/x-x)^b*x^b,(1-x^2)^b}", "{1/(1+x^b)+1/(1+x^(-b)),1}",
          "{log(x)*(-log(x))^b,-(-log(x))^(b+1)}", "{(1-cos(x)^2)^b,sin(x)^(2*b)}"})
        BOOST_CHECK_MESSAGE(normal(risch::maps::normal_form(parse(pair).op(0), x, inside) -
                                   risch::maps::normal_form(parse(pair).op(1), x, inside))
                                .is_zero(),
                            pair);
}

BOOST_DATA_TEST_CASE(restatements_keep_the_value, boost::unit_test::data::xrange(20U), seed) {
    using namespace risch::maps;
    std::mt19937 random(seed);
    const kind_of_integral& kind = kinds[seed % std::size(kinds)];
    const ex ends = parse(kind.ends);
    ex f = ends.nops() > 2 ? ends.op(2) : 1;
    for (int k = 0; k < 2; ++k)
        f *= parse(kind.factors[random() % kind.factors.size()]);
    const risch::interval range{parse("x"), ends.op(0), ends.op(1)};
    const risch::domain known = risch::exact_domain();
    const ex plain = normal_form(f, range.x, known.with_range(range.x, range.low, range.high));
    restater r(plain, f, range, known, symbol("u"));
    for (const auto family : {by_affine_maps, by_moebius_maps, by_inner_functions, by_turns,
                              by_reflections, by_folds, by_arch, by_glasser_maps})
        family(r);
    const auto expected = by_quadrature(f, range);
    BOOST_REQUIRE_MESSAGE(expected, f);
    int compared = 0;
    for (const restatement& next : r.found())
        if (const auto value = by_quadrature(next.f, next.range)) {
            ++compared;
            BOOST_CHECK_MESSAGE(std::abs(*value - *expected) < 1e-5, f << " became " << next.f);
        }
    BOOST_CHECK_MESSAGE(compared > 0, f);
}

BOOST_AUTO_TEST_CASE(substitutions) {
    check("0,Infinity,sinh(x)^b/cosh(x)^(a+b)", "beta((b+1)/2,a/2)/2", "a>0,b>0");
    check("0,Pi/2,exp(-a*tan(x)^2)*tan(x)^2/cos(x)^2", "sqrt(Pi)/4/a^(3/2)", "a>0");
    check("0,Pi,(1-cos(x))^a*sin(x)^b", "2^(a+b)*beta(a+(b+1)/2,(b+1)/2)", "a>0,b>0");
    check("0,1,x^a*(1-x)^b/(x+2)^(a+b+2)", "beta(a+1,b+1)/2^(b+1)/3^(a+1)", "a>0,b>0");
    check("0,Infinity,(x+sqrt(x^2+1))^(-a-2)", "(a+2)/(a+1)/(a+3)", "a>0");
}

BOOST_AUTO_TEST_CASE(symmetries) {
    check("0,Pi/2,1/(1+tan(x)^777)", "Pi/4");
    check("0,Infinity,1/((4+x^2)*(2^a+x^a))", "Pi/8/2^a", "a>0");
    check("-Infinity,Infinity,exp(-(x-2/(x-1)-3/x)^2)", "sqrt(Pi)");
    check("0,Infinity,(x^2/(x^4+x^2+1))^a", "3^(1/2-a)*beta(1/2,a-1/2)/2", "a>1/2");
    check("0,1,(x^a+x^b)/(1+x)^(a+b+2)", "beta(a+1,b+1)", "a>0,b>0");
}

BOOST_AUTO_TEST_CASE(divergent_halves_do_not_cancel) {
    check_no_value("0,Infinity,sin(log(x))*exp(sin(x+1/x))/x");
    check_no_value("0,Pi,exp(sin(x))/tan(x)");
}

/// The integral is Pi/4 in this order, -Pi/4 in the other, and 0 along the curves x*y.
BOOST_AUTO_TEST_CASE(no_other_coordinates_without_absolute_convergence) {
    const ex inner = parse("integral(y,0,1,cos(x*y)*(x^2-y^2)/(x^2+y^2)^2)");
    BOOST_CHECK(
        !risch::definite::in_other_coordinates({inner, {parse("x"), 0, 1}, risch::exact_domain()}));
}

BOOST_AUTO_TEST_CASE(quadrature_contradicts_a_wrong_value_of_a_nest) {
    const risch::maps::nest disc{
        parse("a*(x^2+y^2)"),
        {{parse("x"), -1, 1}, {parse("y"), parse("-sqrt(1-x^2)"), parse("sqrt(1-x^2)")}}};
    const risch::domain known = risch::exact_domain();
    BOOST_CHECK(!risch::definite::is_contradicted(disc, parse("a*Pi/2"), known));
    BOOST_CHECK(risch::definite::is_contradicted(disc, parse("a*Pi/4"), known));
}

BOOST_AUTO_TEST_CASE(long_shots) {
    const auto is_long_shot = [](const char* text) {
        const ex given = parse(text);
        return risch::maps::is_long_shot(given.op(0), {parse("x"), given.op(1), given.op(2)},
                                         risch::exact_domain());
    };
    for (const char* text :
         {"{exp(cos(x)),0,2}", "{x^a/(1+x^b),0,c}", "{1/(x^2+cosh(x)),0,Infinity}"})
        BOOST_CHECK_MESSAGE(is_long_shot(text), text);
    for (const char* text : {"{exp(cos(x)),0,Pi/2}", "{(c-x)^a*exp(x),0,c}", "{atan(x)/(1+x),0,1}",
                             "{exp(-x)*exp(-4/x),0,2}", "{(1/x-1/sinh(x))/x,0,Infinity}",
                             "{x/sqrt(exp(x)-1),0,log(2)}"})
        BOOST_CHECK_MESSAGE(!is_long_shot(text), text);
}

BOOST_AUTO_TEST_CASE(regions) {
    check("0,2,integral(y,x/2,1,exp(sin(y))*cos(y)/y)", "2*exp(sin(1))-2");
    check("0,4,integral(y,0,1,step(4*y-x)*exp(cos(3*y))*sin(3*y)/y)", "4/3*(exp(1)-exp(cos(3)))");
    check("0,a,integral(y,-sqrt(a^2-x^2),sqrt(a^2-x^2),exp(-3*x^2-3*y^2))", "Pi/6*(1-exp(-3*a^2))",
          "a>0");
    check("0,Infinity,integral(y,0,Infinity,exp(-x^2+x*y-y^2))", "2*Pi/sqrt(27)");
    check("0,1,integral(y,0,1-x,(x+y)*cos((x+y)^3))", "sin(1)/3");
    check("0,1,integral(y,0,sqrt(1-x^2),integral(z,0,sqrt(1-x^2-y^2),exp(-(x^2+y^2+z^2)^(3/2))))",
          "Pi/6*(1-exp(-1))");
}

BOOST_AUTO_TEST_CASE(gamma_family) {
    check_simplified("tgamma(a+2)/tgamma(a)", "a*(a+1)");
    check_simplified("tgamma(2*a)/tgamma(a)/tgamma(a+1/2)", "2^(2*a-1)/sqrt(Pi)");
    check_simplified("tgamma(1/5)*tgamma(9/5)", "4/5*Pi/sin(Pi/5)");
    check_simplified("tgamma(1+I*a)*tgamma(1-I*a)", "Pi*a/sinh(Pi*a)");
    check_simplified("I*psi(1/2-I*a)-I*psi(1/2+I*a)", "Pi*tanh(Pi*a)");
    check_simplified("tgamma(1-a)*sin(Pi*a/2)*cos(Pi*a/2)", "Pi/2/tgamma(a)");
    check_simplified("psi(7/4)", "4/3+Pi/2-Euler-3*log(2)");
    check_simplified("hurwitz_zeta(2,1/4)", "Pi^2+8*Catalan");
}

BOOST_AUTO_TEST_CASE(identities_bring_no_removable_pole) {
    const ex value = risch::simplify_value(parse("tgamma(1+a)*tgamma(1-a)"), risch::exact_domain());
    BOOST_CHECK(value.subs(parse("a==0")).is_equal(1));
    const ex other = risch::simplify_value(parse("tgamma(a)*sin(Pi*a)"), risch::exact_domain());
    BOOST_CHECK(other.subs(parse("a==0")).is_equal(Pi));
}

BOOST_AUTO_TEST_SUITE_END()
