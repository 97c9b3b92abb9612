#include "kernel/mpoly_slight.h"

#include <boost/test/unit_test.hpp>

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
