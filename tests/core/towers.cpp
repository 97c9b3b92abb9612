#include "domain/check.h"
#include "ode/rde.h"
#include "structure/converter.h"
#include "support/testing.h"

#include <boost/test/unit_test.hpp>

#include <random>

using namespace risch;
using GiNaC::ex;
using testing::parse;

namespace {

size_t height_of(const char* text) {
    const converted image({parse(text)}, parse("x"));
    const GiNaC::symbol t("t");
    BOOST_CHECK_MESSAGE(check_antiderivative(parse(text), t * to_expression(image[0]), t) ==
                            check_result::agrees,
                        text);
    return image.field().height;
}

element random_polynomial(std::mt19937& rng, const tower& whole) {
    element total = 0;
    for (int term = 0; term < 3; ++term) {
        element product = static_cast<long>(rng() % 7) - 3;
        for (const generator& step : whole.generators())
            product *= whole.variables().get(step.t).pow(
                rng() % 3 == 0 ? static_cast<long>(rng() % 3) : 0);
        total += product;
    }
    return total.is_zero() ? 1 : total;
}

element random_element(std::mt19937& rng, const tower& whole) {
    const element top = random_polynomial(rng, whole);
    return rng() % 2 == 0 ? top : top / random_polynomial(rng, whole);
}

/// Whether the space holds y with the constant 1.
bool holds_solution(const solution_space& space, const element& y,
                    const differential_field& field) {
    std::vector<elements> rows{{1, y}};
    for (const solution& found : space.basis)
        rows.push_back({found.c[0], found.y});
    return field.constant_relations(rows).size() == 1;
}

} // namespace

BOOST_AUTO_TEST_SUITE(towers)

BOOST_AUTO_TEST_CASE(relations_among_constants) {
    for (const char* zero :
         {"sqrt(12)-2*sqrt(3)", "sqrt(2)*sqrt(5)-sqrt(10)", "sqrt(3+2*sqrt(2))-1-sqrt(2)",
          "log(12)-2*log(2)-log(3)", "log(sqrt(5))-log(5)/2", "exp(3)*exp(1/2)-exp(7/2)",
          "sin(2*a)-2*sin(a)*cos(a)", "cosh(a)^2-sinh(a)^2-1", "4^a-2^(2*a)",
          "exp(I*a)-cos(a)-I*sin(a)", "8*cos(Pi/7)*cos(2*Pi/7)*cos(4*Pi/7)+1",
          "a^(1/4)*(a^(1/4)+1)-sqrt(a)-a^(1/4)"})
        BOOST_CHECK_MESSAGE(converts_to_zero(parse(zero), parse("x")), zero);
    for (const char* other : {"sqrt(a^2)-a", "sqrt(a*b)-sqrt(a)*sqrt(b)", "log(a*b)-log(a)-log(b)"})
        BOOST_CHECK_MESSAGE(!converts_to_zero(parse(other), parse("x")), other);
}

BOOST_AUTO_TEST_CASE(the_structure_theorem_keeps_towers_low) {
    BOOST_CHECK_EQUAL(height_of("exp(x/4)+exp(x/6)+exp(x+1)"), 2U);
    BOOST_CHECK_EQUAL(height_of("log(x^2-1)+log(x-1)*log(x+1)"), 3U);
    BOOST_CHECK_EQUAL(height_of("exp(x^2+x)+exp(x^2)*sinh(x)"), 3U);
    BOOST_CHECK_EQUAL(height_of("x^n+(a*x)^(2*n+1)"), 2U);
    BOOST_CHECK_EQUAL(height_of("atan(x)*atan((1+x)/(1-x))"), 2U);
    BOOST_CHECK_EQUAL(height_of("sin(x/2)*tan(3*x+a)"), 2U);
    BOOST_CHECK_EQUAL(height_of("exp(2*atanh(x))+exp(3*log(x))"), 1U);
    BOOST_CHECK_EQUAL(height_of("sqrt(x^2-4)+sqrt(x-2)+sqrt(x+2)"), 3U);
    BOOST_CHECK_EQUAL(height_of("sqrt(x^4+2*x^3+x^2)"), 1U);
}

BOOST_AUTO_TEST_CASE(risch_equations_give_planted_solutions_back) {
    for (const char* kernels : {"x", "exp(x)", "log(x)", "atan(x)", "x^a", "exp(x^2)+log(x+1)",
                                "log(log(x))", "exp(exp(x))", "exp(x*log(x))", "log(1+exp(x))"}) {
        const converted image({parse(kernels)}, parse("x"));
        const differential_field field = image.field();
        for (unsigned seed = 0; seed < 40; ++seed) {
            std::mt19937 rng(seed);
            const element y = random_element(rng, image.whole());
            // A logarithmic derivative, alone or nearly, is what makes leading terms and poles
            // cancel.
            const element z = seed % 4 == 3 ? y : random_element(rng, image.whole());
            const element extra = seed % 4 == 1   ? 0
                                  : seed % 4 == 0 ? random_element(rng, image.whole())
                                                  : 1 / (field.t() + 3).pow(2);
            const element f = extra - field.derive(z) / z;
            const solution_space space = solve_rde(f, {field.derive(y) + f * y}, field);
            BOOST_TEST_CONTEXT(kernels << ", seed " << seed << ": f = " << f << ", y = " << y) {
                BOOST_CHECK(space.gap.empty());
                BOOST_CHECK(holds_solution(space, y, field));
                if (extra.is_zero())
                    BOOST_CHECK(holds_solution(space, y + z, field));
                for (const solution& found : space.basis)
                    BOOST_CHECK(field.derive(found.y) + f * found.y ==
                                found.c[0] * (field.derive(y) + f * y));
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
