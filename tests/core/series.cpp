// Identities of the kernel's series, and the contracts of the Hermite reductions.
#include "kernel/series.h"
#include "curve/hermite.h"
#include "ode/laurent.h"
#include "risch/hermite.h"

#include <boost/test/unit_test.hpp>

#include <random>

using namespace risch;

namespace {

constexpr long length = 9;

laurent random_series(std::mt19937& rng) {
    laurent s({}, length);
    s.add(0, static_cast<long>(1 + rng() % 5));
    for (int i = 0; i < 6; ++i)
        s.add(static_cast<long>(1 + rng() % 12), static_cast<long>(rng() % 9) - 4);
    return s;
}

/// They agree in all powers below the length, which both know.
bool agree(const laurent& a, const laurent& b) {
    const laurent difference = a + b.scaled(-1);
    return difference.lowest().value_or(length) >= length;
}

struct line {
    ring variables;
    variable v = variables.add_variable(GiNaC::symbol("x"));
    element x = variables.get(v);
    element a = variables.get(variables.add_variable(GiNaC::symbol("a")));
};

} // namespace

BOOST_AUTO_TEST_SUITE(series_and_reductions)

BOOST_AUTO_TEST_CASE(the_operations_on_series_undo_each_other) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        std::mt19937 rng(seed);
        const laurent s = random_series(rng);
        const laurent t = random_series(rng);
        laurent linear;
        linear.add(0, -3);
        linear.add(1, 1);
        const auto inverse_factorial = [](int k) {
            return element(1 / factorial(GiNaC::numeric(k)));
        };
        BOOST_TEST_CONTEXT("seed " << seed) {
            BOOST_CHECK(agree(s * t * t.inverse(), s));
            BOOST_CHECK(agree(s.pow(5), s * s * s * s * s));
            BOOST_CHECK(agree(s.over_linear(3) * linear, s));
            BOOST_CHECK(agree((s * s.exponential(2)).integral(2), s.exponential(2)));
            BOOST_CHECK(
                agree(s.integral(0).substituted_in(inverse_factorial, length), s.exponential(1)));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_product_knows_no_more_than_its_factors) {
    laurent s({}, 3);
    s.add(-2, 1);
    s.add(3, 7);
    BOOST_CHECK_EQUAL(s.terms().size(), 1U);
    BOOST_CHECK(s.pow(2).order() == 1);
    BOOST_CHECK((s * laurent({}, 4)).order() == 2);
    BOOST_CHECK(!(s * laurent()).lowest());
}

BOOST_FIXTURE_TEST_CASE(exact_series_multiply_as_elements, line) {
    const element p = a / x.pow(3) + 1 + x.pow(500);
    const element q = a / x.pow(3) - 1;
    const laurent product = laurent_of(p, v) * laurent_of(q, v);
    BOOST_CHECK_EQUAL(sum(product.terms_at(x)), p * q);
    BOOST_CHECK_EQUAL(product.terms().size(), 4U);
}

BOOST_FIXTURE_TEST_CASE(a_rational_form_keeps_only_simple_poles, line) {
    const element f = (x.pow(11) + a) / ((x * x + a).pow(3) * (x - 2).pow(2) * x);
    const rational_parts parts = hermite_reduce(f, v, variables);
    element rest = f - partial_derivative(sum(parts.integrated), v);
    for (const auto& [top, bottom] : parts.simple) {
        BOOST_CHECK(top.degree() < bottom.degree() && bottom.degree() <= 2);
        rest -= top.at(x) / bottom.at(x);
    }
    BOOST_CHECK(rest.is_zero());
}

BOOST_FIXTURE_TEST_CASE(an_exact_form_on_a_curve_leaves_nothing, line) {
    const element radicand = x.pow(3) + a; // of w, its square root
    const element rate = partial_derivative(radicand, v) / (2 * radicand);
    const element g = x.pow(4) + 1 / (radicand.pow(2) * (x - 1).pow(3));
    const curve_reduction parts =
        hermite_reduce(partial_derivative(g, v) + g * rate, rate, 2, v, variables);
    BOOST_CHECK_EQUAL(parts.integrated[0], g);
    BOOST_CHECK(parts.rest[0].is_zero());
}

BOOST_AUTO_TEST_SUITE_END()
