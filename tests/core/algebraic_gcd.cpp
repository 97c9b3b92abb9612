// The modular gcd over algebraic function fields, against Euclid's algorithm and planted factors.
#include "kernel/algebraic_gcd.h"
#include "kernel/fraction_interpolation.h"
#include "kernel/packed_fraction.h"
#include "kernel/partial_fractions.h"
#include "support/lists.h"

#include <boost/test/unit_test.hpp>

#include <random>
#include <utility>

using namespace risch;

namespace {

/// Q(x, a, b, c) with a tower of algebraic variables.
struct function_field {
    ring variables;
    std::mt19937 rng{18};
    element x = transcendental("x");
    element a = transcendental("a");
    element b = transcendental("b");
    element c = transcendental("c");
    element number = root_of({-2, 0, 0, 1});
    element radical = root_of({-(a + 1) / b, 0, 1});
    element nested = root_of({c, radical, 1});

    element transcendental(const char* name) {
        return variables.get(variables.add_variable(GiNaC::symbol(name)));
    }
    element root_of(const elements& minimal) {
        return variables.get(variables.add_algebraic(polynomial(minimal), GiNaC::symbol()));
    }

    element random_element(const elements& in, int terms) {
        element total = 0;
        while (terms-- > 0 || total.is_zero()) {
            element product = static_cast<long>(rng() % 19) - 9;
            for (const element& v : in)
                product *= rng() % 3 == 0 ? v : 1;
            total += product;
        }
        return total;
    }

    polynomial random_polynomial(const elements& in, long degree, int terms) {
        elements coefficients;
        for (long k = 0; k <= degree; ++k)
            coefficients.push_back(random_element(in, k == degree ? 1 : terms));
        return polynomial(coefficients);
    }
};

polynomial by_euclid(polynomial p, polynomial q) {
    while (q.degree() > 0)
        p = std::exchange(q, p % q.monic());
    return q.is_zero() ? p.monic() : polynomial(1);
}

} // namespace

BOOST_FIXTURE_TEST_SUITE(algebraic_gcd, function_field)

BOOST_AUTO_TEST_CASE(images_agree_with_euclid) {
    const std::vector<elements> fields{{number}, {number, a}, {radical, a}, {nested}};
    for (size_t round = 0; round < 60; ++round) {
        const elements& in = fields[round % fields.size()];
        const polynomial common = random_polynomial(in, static_cast<long>(round % 5), 2);
        const polynomial p = common * random_polynomial(in, 1 + static_cast<long>(round % 3), 2);
        const polynomial q = common * random_polynomial(in, 1, 2);
        BOOST_TEST_INFO("round " << round);
        BOOST_CHECK(gcd_by_images(p, q, variables) == by_euclid(p, q));
    }
}

BOOST_AUTO_TEST_CASE(planted_factors_are_found_where_remainders_swell) {
    const elements in{a, b, c, number, radical, nested};
    for (long round = 0; round < 6; ++round) {
        const polynomial common =
            random_polynomial(in, 1 + round % 2, 2) +
            polynomial::monomial(random_element({a, b, c}, 3), 2 + round % 2) +
            element(GiNaC::numeric(7).power(9 * round));
        const polynomial p = random_polynomial(in, 4, 2);
        const polynomial q = p * polynomial::monomial(a, 1) + element(1);
        const polynomial r = q * polynomial(elements{nested, b}) + p;
        BOOST_CHECK(gcd(common * q, common * r) == common.monic());
        BOOST_CHECK(gcd_by_images(q, r, variables) == polynomial(1));
        BOOST_CHECK(gcd_by_images(common, common * q, variables) == common.monic());
    }
}

BOOST_AUTO_TEST_CASE(dependent_roots_have_no_gcd) {
    const element twin = root_of({-(a + 1) / b, 0, 1});
    const polynomial p(elements{-radical, 1});
    const polynomial q(elements{-twin, 1});
    BOOST_CHECK(!gcd_by_images(p * p, q * q, variables));
}

BOOST_AUTO_TEST_CASE(fractions_are_recovered_from_their_values) {
    for (long round = 0; round < 20; ++round) {
        const elements in{a, a, b.pow(3), c};
        const elements wanted{random_element(in, 4) / random_element(in, 3), 0,
                              random_element(in, 2) / element(3).pow(4 * round),
                              random_element(in, 3) / random_element({c, b}, 2)};
        const auto box = [&](word prime) -> fraction_box {
            return [&, prime](const modular_point& point) {
                const auto value = [&](const mpoly& p) {
                    return modular_evaluator(p, 0, prime)(point)[0];
                };
                std::vector<word> values;
                values.reserve(wanted.size());
                for (const element& f : wanted)
                    values.push_back(value(f.packed().numerator) *
                                     power_modulo(value(f.packed().denominator), -1, prime) %
                                     prime);
                return values;
            };
        };
        chance choose;
        const common_fractions found = interpolate_fractions(box, {1, 2, 3}, variables, choose);
        for (size_t i = 0; i < wanted.size(); ++i)
            BOOST_CHECK_EQUAL(found.numerators[i] / found.denominator, wanted[i]);
    }
}

BOOST_AUTO_TEST_CASE(only_true_poles_have_partial_fractions) {
    for (long round = 0; round < 8; ++round) {
        const element shift = random_element({a, number}, 2);
        const element pole = x + shift + radical;
        const element conjugate = x + shift - radical;
        const long order = round % 3;
        const element f = (x.pow(round) + c) / pole.pow(2) / conjugate.pow(order) / (x - b);
        const partial_fraction_form form = partial_fractions_at_poles(f, 0);
        BOOST_CHECK_EQUAL(product_over(form.poles, &polar_part::base).at(x),
                          pole * (order > 0 ? conjugate : 1) * (x - b));
        element total = form.polynomial_part.at(x);
        for (const auto& [base, numerators] : form.poles)
            for (size_t k = 0; k < numerators.size(); ++k)
                total += numerators[k].at(x) / base.at(x).pow(static_cast<long>(k + 1));
        BOOST_CHECK_EQUAL(total, f);
    }
}

BOOST_AUTO_TEST_SUITE_END()
