#include "kernel/mpoly_slight.h"

#include "kernel/mpoly_factor.h"
#include "kernel/packed_fraction.h"
#include "kernel/ring.h"

#include <boost/test/unit_test.hpp>

#include <array>
#include <flint/fmpz_mpoly_factor.h>
#include <random>

using namespace risch;

namespace {

/// Polynomials at the edges of what counts as slight: in length, width, degree and coefficients.
struct random_polynomials {
    std::mt19937 rng{11};

    long below(unsigned bound) { return static_cast<long>(rng() % bound); }

    mpoly next(int width) {
        mpoly p(width);
        const fmpz scale = below(12) == 0 ? COEFF_MAX / 5 : 1;
        const unsigned degrees = below(12) == 0 ? 64 : 3;
        for (long terms = 1 + below(4); terms > 0; --terms) {
            std::vector<ulong> exponents(static_cast<size_t>(p.room()));
            for (const int v : {0, 1, p.room() - 1})
                exponents[static_cast<size_t>(v)] = static_cast<ulong>(below(2) * below(degrees));
            fmpz_mpoly_set_coeff_si_ui(p.raw(), scale * (below(2) * 2 - 1) * (1 + below(4)),
                                       exponents.data(), p.context());
        }
        return p;
    }
};

template <class Operation> mpoly by_flint(Operation operation, const mpoly& a, const mpoly& b) {
    align(a, b);
    mpoly result(a.width());
    operation(result.raw(), a.raw(), b.raw(), a.context());
    return result;
}

bool same(const mpoly& a, const mpoly& b) {
    return fmpz_mpoly_is_canonical(a.raw(), a.context()) != 0 && compare(a, b) == 0;
}

} // namespace

BOOST_FIXTURE_TEST_CASE(slight_operands_agree_with_flint, random_polynomials) {
    int slight_gcds = 0;
    for (int round = 0; round < 3000; ++round) {
        const mpoly a = next(static_cast<int>(below(2)));
        const mpoly b = next(static_cast<int>(below(2)));
        const mpoly common = next(0);
        const mpoly sum = a + b;
        const mpoly left = a * common;
        const mpoly right = below(2) == 0 ? b * common : b;
        BOOST_CHECK(same(sum, by_flint(fmpz_mpoly_add, a, b)));
        BOOST_CHECK(same(sum - b, a));
        BOOST_CHECK(same(left, by_flint(fmpz_mpoly_mul, a, common)));
        BOOST_CHECK(same(left / common, a));
        BOOST_CHECK(same(power(b, 3), by_flint(fmpz_mpoly_mul, b * b, b)));
        const gcd_parts parts = split_gcd(left, right);
        BOOST_CHECK(same(parts.gcd, by_flint(fmpz_mpoly_gcd, left, right)));
        BOOST_CHECK(same(parts.gcd * parts.first, left) && same(parts.gcd * parts.second, right));
        slight_gcds += slight::split_gcd(left, right) ? 1 : 0;
    }
    BOOST_CHECK_GT(slight_gcds, 1000);
}

BOOST_FIXTURE_TEST_CASE(slight_fractions_are_in_lowest_terms, random_polynomials) {
    ring variables;
    for (int v = 0; v < 32; ++v)
        variables.add_variable(symbol());
    for (int round = 0; round < 600; ++round) {
        const int width = static_cast<int>(below(3));
        const std::array pool{next(0), next(0), next(width), next(width)};
        const auto product = [&] { return pool.at(rng() % 4) * pool.at(rng() % 4); };
        const element a = from_fraction(product(), product(), &variables);
        const element b = from_fraction(product(), product(), &variables).inverse();
        const mpoly &p = a.packed().numerator, &q = a.packed().denominator;
        const mpoly &r = b.packed().numerator, &s = b.packed().denominator;
        const auto is_fraction = [](const element& c, const mpoly& top, const mpoly& bottom) {
            const packed_fraction& found = c.packed();
            return same(found.numerator * bottom, found.denominator * top) &&
                   by_flint(fmpz_mpoly_gcd, found.numerator, found.denominator).is_one() &&
                   fmpz_sgn(found.denominator.leading()) > 0 &&
                   c.variables() == (found.numerator.variables() | found.denominator.variables());
        };
        BOOST_CHECK(is_fraction(a * b, p * r, q * s));
        BOOST_CHECK(is_fraction(a - b, p * s - r * q, q * s));
        BOOST_CHECK(polynomial(a.numerator(), 1).at(variables.get(1)) == a.numerator());
    }
}

BOOST_FIXTURE_TEST_CASE(slight_factors_agree_with_flint, random_polynomials) {
    for (int round = 0; round < 500; ++round) {
        const mpoly known = next(0);
        mpoly p = power(known, 1 + below(2)) * next(static_cast<int>(below(2)));
        p = p / term_content(p);
        if (highest_degree(p) > 8)
            continue;
        if (fmpz_sgn(p.leading()) < 0)
            p.negate();
        fmpz_mpoly_factor_t expected;
        fmpz_mpoly_factor_init(expected, p.context());
        fmpz_mpoly_factor(expected, p.raw(), p.context());
        const mpoly_factors found = factor_primitive(p, fineness::irreducible);
        BOOST_CHECK_EQUAL(found.size(), expected->num);
        fmpz_mpoly_factor_clear(expected, p.context());
        mpoly product = mpoly::constant(1);
        for (const auto& [base, exponent] : found)
            product = product * power(base, exponent);
        BOOST_CHECK(same(product, p));
    }
}
