#include "curve/cartier.h"
#include "curve/integral_basis.h"
#include "curve/torsion.h"
#include "present/present.h"
#include "risch/parametric.h"
#include "structure/converter.h"
#include "support/expression.h"
#include "support/testing.h"

#include <boost/test/unit_test.hpp>

using namespace risch;
using GiNaC::ex;
using testing::parse;

namespace {

/// By the decision procedure alone, with no change of variable before it.
void check_integral(const ex& f, bool must_be_real = true) {
    const ex x = parse("x");
    const converted input({f}, x);
    const integrable_space space = integrate_parametric(input.images(), input.field());
    BOOST_REQUIRE_MESSAGE(space.basis.size() == 1, f << ": " << space.gap << space.obstruction);
    const ex answer = present(space.basis[0].integral, input.whole());
    BOOST_CHECK_MESSAGE(testing::is_antiderivative(answer, f, x), f << " gave " << answer);
    BOOST_CHECK_MESSAGE(!must_be_real || !has_imaginary_unit(answer), f << " gave " << answer);
}

void check_integrals(const std::vector<std::string>& integrands) {
    for (const std::string& f : integrands)
        check_integral(parse(f));
}

void check_proof(const std::string& f, const std::string& obstruction) {
    const converted input({parse(f)}, parse("x"));
    const integrable_space space = integrate_parametric(input.images(), input.field());
    BOOST_CHECK_MESSAGE(space.basis.empty() && space.gap.empty(), f << ": " << space.gap);
    BOOST_CHECK_MESSAGE(space.obstruction.find(obstruction) != std::string::npos,
                        f << ": " << space.obstruction);
}

long genus_of(const std::string& y) {
    const converted input({parse(y)}, parse("x"));
    return normalize_curve(power_basis(input.field())).model.genus();
}

/// The order of the point (a, b) on y^2 = cubic; 0 if it is infinite.
long order_of_point(const std::string& cubic, long a, long b) {
    const converted input({sqrt(parse(cubic))}, parse("x"));
    const cyclic_curve curve(input[0], input.field());
    const place_set point{
        false, polynomial(elements{-a, 1}), {element(-b), element(1)}, {element(b), element(1)}, 1,
        2};
    const torsion_verdict verdict =
        decide_torsion(curve.model(), {point}, input.whole().variables());
    BOOST_REQUIRE(verdict.is_decided);
    return verdict.order;
}

} // namespace

BOOST_AUTO_TEST_CASE(integral_bases_give_the_genus) {
    BOOST_CHECK_EQUAL(genus_of("sqrt(x^2*(x+1))"), 0);
    BOOST_CHECK_EQUAL(genus_of("sqrt(x^5+a)"), 2);
    BOOST_CHECK_EQUAL(genus_of("(x^4+1)^(1/4)"), 3);
    BOOST_CHECK_EQUAL(genus_of("sqrt(x)+sqrt(x+1)+sqrt(x+2)"), 1);
    BOOST_CHECK_EQUAL(genus_of("sqrt(x+sqrt(x^2+4))"), 0);
    BOOST_CHECK_EQUAL(genus_of("root_of(y^3-3*x*y+x^3,y,1)"), 0);
    BOOST_CHECK_EQUAL(genus_of("root_of(y^3+y+x^4+1,y,1)"), 3);
}

BOOST_AUTO_TEST_CASE(orders_of_doubled_points) {
    BOOST_CHECK_EQUAL(order_of_point("x^3+1", 2, 3), 3);
    BOOST_CHECK_EQUAL(order_of_point("x^3-43*x+166", 3, 8), 7);
    BOOST_CHECK_EQUAL(order_of_point("x^3-2", 3, 5), 0);
    BOOST_CHECK_EQUAL(order_of_point("x^3+17", 2, 5), 0);
}

BOOST_AUTO_TEST_CASE(conics) {
    check_integrals({"1/sqrt(4-x^2)", "x^2*sqrt(a*x^2+b*x+c)", "1/((x+p)*sqrt(x^2+q))",
                     "1/((x^2+x+1)*sqrt(x^2+2))", "sqrt(x+1)*sqrt(x+3)/x^2", "x^(1/3)/(x^2+1)"});
}

BOOST_AUTO_TEST_CASE(radicals_of_positive_genus) {
    check_integrals({"(x+1)/((x-2)*sqrt(x^3+1))", "1/(x^4+2)^(1/4)", "1/(x*(x^2-4)^(1/3))",
                     "(x^4-1)/((x^4+a*x^2+1)*sqrt(x^4+1))", "1/((x^3+3)*(x^3+1)^(1/3))",
                     "x/sqrt(x^4+4*x^3-6*x^2+4*x+1)"});
}

BOOST_AUTO_TEST_CASE(logarithms_that_share_a_zero_stay_apart) {
    check_integrals({"diff(log(sqrt(x^3+x+1)-1-2*x)+41*log(sqrt(x^3+x+1)-1-x),x)",
                     "diff(log(sqrt(x+sqrt(x^3+1))-1-x)/29+log(sqrt(x+sqrt(x^3+1))-1),x)"});
}

BOOST_AUTO_TEST_CASE(nested_radicals_and_other_curves) {
    check_integrals({"sqrt(1+sqrt(x+2))/x", "sqrt(x^2+sqrt(x^4+4))/sqrt(x^4+4)",
                     "1/(x+sqrt(1+sqrt(x)))", "root_of(y^3+y-x,y,1)", "root_of(y^3+y-x,y,1)/x"});
}

BOOST_AUTO_TEST_CASE(curves_in_towers) {
    check_integrals({"x*asin(x)", "asinh(x)/x^2", "exp(sqrt(x))", "log(x+sqrt(x^2-a))^2",
                     "(2*x+exp(x))/sqrt(x^2+exp(x))",
                     "(x-2)*exp(x)/((exp(x)-x^2)*sqrt(exp(x)+x^2))", "(2*log(x)+1)/sqrt(log(x))",
                     "1/sqrt(exp(x)+4)", "exp(x)*sqrt(1-cos(x))", "x*sqrt(2+2*sin(x))",
                     "sin(2*x)/sqrt(4+cos(x)^4)", "diff(log((exp(2*x)+x*exp(x)+1)^(1/3)-1),x)"});
}

BOOST_AUTO_TEST_CASE(logarithms_at_special_places_of_general_curves) {
    check_integrals({"sqrt(1+sqrt(exp(x)+1))", "root_of(y^3+y-exp(x),y,1)+1/(exp(x)+1)",
                     "diff(log(root_of(y^3+x*y-exp(x),y,1)),x)",
                     "diff(atanh(sqrt(1+sqrt(exp(x)+x^2))/sqrt(1+x)),x)"});
}

BOOST_AUTO_TEST_CASE(a_bound_variable_is_no_parameter_of_a_substitution) {
    const ex f = parse("exp(root_of(y^3+y-x,y,1))");
    BOOST_CHECK(
        testing::is_antiderivative(parse("risch_elementary(" + to_text(f) + ",x)"), f, parse("x")));
}

BOOST_AUTO_TEST_CASE(each_obstruction_gives_a_proof) {
    check_proof("1/sqrt(x^4+x+1)", "first kind");
    check_proof("x/sqrt(x^3+a)", "infinity");
    check_proof("1/((x-3)*sqrt(x^3-2))", "modulo a prime");
    check_proof("1/((x^2+p)*(x^2+q*x+1)^(2/3))", "modulo a prime");
    check_proof("1/((x^2-7)*sqrt(2+sqrt(x^3+57)))", "modulo a prime");
    check_proof("1/((x^3+x+5)*root_of(y^3+y+x^2,y,1))", "");
    check_proof("1/((x^3+x+5)*(x^2+1)^(1/3))", "not those of any logarithms");
    check_proof("1/((x^4+5)*(x^2+1)^(1/3))", "not those of any logarithms");
    check_proof("1/(x+(x^3+x^2+2)^(1/3))", "");
    check_proof("1/((x^40+x+1)*sqrt(x^3+2))", "modulo a prime");
    check_proof("sqrt(x+sqrt(1+exp(x)))", "no derivative");
    check_proof("root_of(y^3+x*y-exp(x),y,1)", "no derivative");
    check_proof("1/(log(x)^4+x*log(x)+1)^(1/4)", "no derivative");
    check_proof("x*sqrt(3+tan(x)^3)", "no derivative");
    check_proof("x*sqrt(2+sqrt(exp(x)+1))", "no derivative");
    check_proof("1/((log(x)+x)*sqrt(log(x)+1))", "not constant");
    check_proof("sqrt(x+exp(x))", "no derivative");
}

BOOST_AUTO_TEST_CASE(combinations_on_a_curve) {
    const converted input({parse("1/sqrt(x^3+1)"), parse("1/((x-2)*sqrt(x^3+1))"),
                           parse("1/((x-5)*sqrt(x^3+1))"), parse("x^3/sqrt(x^3+1)")},
                          parse("x"));
    const integrable_space space = integrate_parametric(input.images(), input.field());
    BOOST_CHECK_EQUAL(space.gap, "");
    BOOST_REQUIRE_EQUAL(space.basis.size(), 2);
    for (const integrable_combination& found : space.basis)
        BOOST_CHECK(testing::is_antiderivative(present(found.integral, input.whole()),
                                               to_expression(dot(found.c, input.images())),
                                               parse("x")));
}

// The tests modulo primes must let every sum of logarithms pass.
BOOST_AUTO_TEST_CASE(random_logarithms_on_general_curves_integrate_back) {
    const ex x = parse("x");
    const std::vector<std::string> curves{"sqrt(x+sqrt(x^3+2))", "root_of(y^3+y+x^2+1,y,1)",
                                          "sqrt(1+sqrt(x^3+x+3))"};
    for (unsigned seed = 0; seed < 9; ++seed) {
        std::mt19937 rng(seed);
        const ex u = parse(curves[seed % curves.size()]) / (x + static_cast<int>(rng() % 5));
        check_integral((seed % 2 == 0 ? atan(u) : log(u + 2)).diff(GiNaC::ex_to<GiNaC::symbol>(x)),
                       false);
    }
}

BOOST_AUTO_TEST_CASE(random_derivatives_integrate_back) {
    const ex x = parse("x");
    for (unsigned seed = 0; seed < 24; ++seed) {
        std::mt19937 rng(seed);
        const auto small = [&] { return static_cast<int>(rng() % 7) - 3; };
        const ex radicand = pow(x, 3 + static_cast<int>(rng() % 3)) + small() * x + 11;
        const ex y = pow(radicand, GiNaC::numeric(1, seed % 3 == 0 ? 3 : 2));
        const ex part = (x + small()) * y / pow(x + small(), 2);
        const ex u = y + x * small() + 5;
        const ex v = y + x + small();
        check_integral((part + 2 * log(u) + (seed % 2 == 0 ? atan(v) : 3 * log(v)))
                           .diff(GiNaC::ex_to<GiNaC::symbol>(x)),
                       false);
    }
}
