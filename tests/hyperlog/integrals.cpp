// Random hyperlogarithmic integrals against Gauss's quadrature of GiNaC's own numerical values.
#include "support/testing.h"

#include <ginac-risch/integrate.h>

#include <boost/test/unit_test.hpp>

#include <array>
#include <complex>
#include <random>

using namespace GiNaC;
using risch::testing::parse;

namespace {

std::complex<double> value_at(const ex& e, const numeric& place) {
    const ex value = e.subs(parse("x") == place).evalf();
    BOOST_REQUIRE_MESSAGE(is_a<numeric>(value), e << " has no value at " << place);
    return {ex_to<numeric>(value).real().to_double(), ex_to<numeric>(value).imag().to_double()};
}

/// The rule with five points, on an interval that is short beside its distance to the letters.
std::complex<double> quadrature(const ex& f, double centre, double radius) {
    const double spread = 2 * std::sqrt(10.0 / 7);
    const double excess = 13 * std::sqrt(70.0);
    const std::array<std::pair<double, double>, 3> nodes{
        {{0, 64.0 / 225},
         {std::sqrt(5 - spread) / 3, (322 + excess) / 900},
         {std::sqrt(5 + spread) / 3, (322 - excess) / 900}}};
    std::complex<double> total;
    for (const auto& [node, weight] : nodes)
        total +=
            weight * (value_at(f, centre - radius * node) + value_at(f, centre + radius * node));
    return radius * total;
}

void check_against_quadrature(const ex& f) {
    const risch::integral_result result = risch::integrate(f, parse("x"));
    BOOST_REQUIRE_MESSAGE(result.status == risch::status::solved, result.reason);
    const std::complex<double> expected = quadrature(f, 0.25, 1.0 / 64);
    const std::complex<double> found =
        value_at(result.value, numeric(17, 64)) - value_at(result.value, numeric(15, 64));
    BOOST_CHECK_SMALL(std::abs(found - expected), 1e-13 + 1e-9 * std::abs(expected));
}

class random_integrands {
public:
    explicit random_integrands(unsigned seed) : random_(seed) {}

    /// A rational function times a product of functions of that total weight.
    ex next(int weight) {
        const ex denominator = x_ - letter();
        ex f = pow(denominator, -1 - below(2));
        f += below(2) * x_;
        while (weight > 0) {
            const int part = 1 + below(weight);
            f *= function_of_weight(part);
            weight -= part;
        }
        return f;
    }

private:
    int below(int bound) { return static_cast<int>(random_() % static_cast<unsigned>(bound)); }
    int letter() { return below(5) - 2; }

    ex argument() { return exvector{x_, x_, -x_ / 2, x_ / (1 + x_), 1 - x_}[below(5)]; }

    ex function_of_weight(int weight) {
        const int kind = below(3);
        const ex z = argument();
        if (kind == 0)
            return weight == 1 ? ex(log(1 - z)) : ex(Li(weight, z));
        lst letters;
        for (int i = 0; i < weight; ++i)
            letters.append(kind == 1 ? letter() : below(3) - 1);
        return kind == 1 ? ex(G(letters, z.is_equal(-x_ / 2) ? -z : z)) : ex(H(letters, x_));
    }

    std::mt19937 random_;
    ex x_ = parse("x");
};

} // namespace

BOOST_AUTO_TEST_CASE(a_long_sum_is_integrated) {
    const ex x = parse("x");
    ex f = 0;
    ex expected = 0;
    for (int a = 2; a < 12; ++a) {
        for (int b = 2; b < 12; ++b) {
            f += G(lst{a, -b, 1}, x) / (x + 1);
            expected += G(lst{-1, a, -b, 1}, x);
        }
    }
    BOOST_CHECK(risch::integrate(f, x).answer.is_equal(expected));
}

BOOST_AUTO_TEST_CASE(hyperlogarithmic_integrals_match_quadrature) {
    for (unsigned seed = 0; seed < 30; ++seed) {
        const ex f = random_integrands(seed).next(1 + static_cast<int>(seed % 5));
        BOOST_TEST_CONTEXT("seed " << seed << ": " << f) {
            check_against_quadrature(f);
        }
    }
}

BOOST_AUTO_TEST_CASE(answers_have_values_for_negative_and_complex_arguments) {
    for (const char* text :
         {"Li(3,x/(x-1))*log(x)/(x+2)", "H({1,-1,1},x-1)/(x+1)", "x*log(sin(x))*log(2+2*cos(x))"})
        BOOST_TEST_CONTEXT(text) {
            check_against_quadrature(parse(text));
        }
}
