#include "kernel/factor.h"
#include "kernel/linear_algebra.h"
#include "kernel/partial_fractions.h"
#include "kernel/ring.h"

#include <boost/test/unit_test.hpp>

#include <random>

using namespace risch;
using GiNaC::ex;

namespace {

/// Q(x, a, b), with sqrt(2) and a cube root of a at hand.
struct small_ring {
    ring variables;
    std::mt19937 rng{7};
    element x = added("x");
    element a = added("a");
    element b = added("b");
    element root2 =
        variables.get(variables.add_algebraic(polynomial(elements{-2, 0, 1}), sqrt(ex(2))));
    element cube_root = variables.get(variables.add_algebraic(
        polynomial(elements{-a, 0, 0, 1}), pow(to_expression(a), GiNaC::numeric(1, 3))));

    element added(const char* name) {
        return variables.get(variables.add_variable(GiNaC::symbol(name)));
    }

    element random(const elements& in) {
        element total = 1 + in[0].pow(3);
        for (int term = 0; term < 3; ++term) {
            element product = static_cast<long>(rng() % 9) - 4;
            for (const element& v : in)
                product *= v.pow(static_cast<long>(rng() % 3));
            total += product;
        }
        return total;
    }
};

} // namespace

BOOST_FIXTURE_TEST_SUITE(kernel, small_ring)

BOOST_AUTO_TEST_CASE(arithmetic_agrees_with_ginac) {
    for (int round = 0; round < 30; ++round) {
        const element p = random({x, a}) / random({x, b});
        const element q = random({x, b}) / random({a, x});
        const ex left = to_expression(p);
        const ex right = to_expression(q);
        BOOST_CHECK(
            (to_expression(p * q - p / q) - (left * right - left / right)).normal().is_zero());
        const auto& name = GiNaC::ex_to<GiNaC::symbol>(variables.value(0));
        BOOST_CHECK((to_expression(partial_derivative(p, 0)) - left.diff(name)).normal().is_zero());
    }
}

BOOST_AUTO_TEST_CASE(algebraic_elements_are_canonical) {
    BOOST_CHECK_EQUAL((x * x - 2) / (x - root2), x + root2);
    for (int round = 0; round < 20; ++round) {
        const element p = random({x, root2, cube_root});
        BOOST_CHECK(p * p.inverse() == 1);
        BOOST_CHECK(!p.inverse().denominator().has_any(variables.algebraics()));
    }
}

BOOST_AUTO_TEST_CASE(many_variables_mix_with_few) {
    elements many;
    for (int i = 0; i < 70; ++i)
        many.push_back(added("v"));
    const element total = sum(many) + x;
    BOOST_CHECK_EQUAL(substitute(total * (x + 1) / (x + 1), 0, -sum(many)), element(0));
}

BOOST_AUTO_TEST_CASE(bezout_and_resultant) {
    for (int round = 0; round < 15; ++round) {
        const polynomial common(random({x, root2}), 0);
        const polynomial p(random({x, a}), 0);
        const polynomial q(random({x, a}) * x + 5, 0);
        const bezout parts = extended_gcd(p * common, q * common);
        BOOST_CHECK(parts.gcd == common.monic());
        BOOST_CHECK(parts.s * p * common + parts.t * q * common == parts.gcd);
        const ex name = variables.value(0);
        const ex expected = GiNaC::resultant(to_expression(p.at(x)), to_expression(q.at(x)), name);
        BOOST_CHECK((to_expression(resultant(p, q)) - expected).expand().is_zero());
    }
}

BOOST_AUTO_TEST_CASE(factors_over_extensions) {
    const polynomial p((x.pow(4) + 1) * (x.pow(3) - a).pow(2), 0);
    BOOST_CHECK_EQUAL(factor(p, variables).size(), 2U);
    const polynomial_factors parts = factor(p, variables, variables.algebraics());
    BOOST_CHECK_EQUAL(parts.size(), 4U);
    polynomial product(1);
    for (const auto& [base, exponent] : parts)
        product = product * base.pow(exponent);
    BOOST_CHECK(product == p);
}

BOOST_AUTO_TEST_CASE(partial_fractions_add_up) {
    for (int round = 0; round < 10; ++round) {
        const element f = random({x, b}).pow(3) / ((a * x + b).pow(3) * (x * x + a).pow(2) * x);
        const partial_fraction_form form = partial_fractions(f, 0);
        element total = form.polynomial_part.at(x);
        for (const polar_part& pole : form.poles)
            for (size_t k = 0; k < pole.numerators.size(); ++k)
                total += pole.numerators[k].at(x) / pole.base.at(x).pow(static_cast<long>(k + 1));
        BOOST_CHECK_EQUAL(total, f);
    }
}

BOOST_AUTO_TEST_CASE(relations_depend_on_the_coefficients_allowed) {
    const element_matrix rows = as_rows({a / x, 1 / (x + 1), 1 / (x * x + x)});
    const element_matrix expected{{1, -a, -a}};
    BOOST_CHECK(linear_relations(rows, x.variables()) == expected);
    BOOST_CHECK(rational_relations(rows).empty());
}

BOOST_AUTO_TEST_SUITE_END()
