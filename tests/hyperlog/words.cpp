// The algebra of words against GiNaC's own values of G.
#include "catalog/polylog_word.h"
#include "hyperlog/expansions.h"
#include "hyperlog/fibration.h"
#include "hyperlog/primitive.h"
#include "support/testing.h"

#include <boost/test/unit_test.hpp>

#include <random>

using namespace GiNaC;
using namespace risch::hyperlog;
using risch::hyperlogarithm;
using risch::testing::parse;

namespace {

/// Its letters keep off the positive axis.
word random_word(std::mt19937& rng, size_t weight, bool may_end_in_zero) {
    word w(weight);
    for (ex& letter : w)
        letter = -static_cast<int>(rng() % 3);
    if (!may_end_in_zero && w.back().is_zero())
        w.back() = -3;
    return w;
}

bool are_close(const ex& a, const ex& b, double tolerance = 1e-12) {
    const ex difference = abs((a - b).evalf());
    return is_a<numeric>(difference) && difference < tolerance;
}

} // namespace

BOOST_AUTO_TEST_SUITE(words)

BOOST_AUTO_TEST_CASE(products_and_regularisation_keep_the_value) {
    const ex z = numeric(2, 5);
    for (unsigned seed = 0; seed < 10; ++seed) {
        std::mt19937 rng(seed);
        const word u = random_word(rng, 1 + seed % 3, true);
        const word v = random_word(rng, 2, false);
        const word w = random_word(rng, 2, false);
        const ex value = hyperlogarithm(u, z);
        BOOST_TEST_CONTEXT("seed " << seed) {
            BOOST_CHECK(are_close(written(shuffle(u, v), z), value * hyperlogarithm(v, z)));
            BOOST_CHECK(are_close(written(without_trailing_zeros(u, log(z)), z), value));
            BOOST_CHECK(are_close(written(stuffle(divided(v, z), divided(w, z)), 1),
                                  hyperlogarithm(v, z) * hyperlogarithm(w, z)));
        }
    }
}

BOOST_AUTO_TEST_CASE(lyndon_factors_never_ascend) {
    const std::vector<word> factors = lyndon_factors({5, 0, 5, 0, 0, 5, 0});
    const std::vector<word> expected{{5}, {0, 5}, {0, 0, 5}, {0}};
    BOOST_CHECK(factors == expected);
}

BOOST_AUTO_TEST_CASE(expansions_approach_the_value) {
    const truncation cut{6, [] { return ex(0); }};
    const ex small = numeric(1, 200);
    for (unsigned seed = 0; seed < 6; ++seed) {
        std::mt19937 rng(seed);
        const word w = random_word(rng, 1 + seed % 3, false);
        const word singular = joined(1, w);
        BOOST_TEST_CONTEXT("seed " << seed) {
            BOOST_CHECK(are_close(near_zero(w, small, cut), hyperlogarithm(w, small), 1e-10));
            BOOST_CHECK(are_close(near_one(singular, small, cut),
                                  hyperlogarithm(singular, 1 - small), 1e-10));
            BOOST_CHECK(are_close(near_infinity(w, 200, cut), hyperlogarithm(w, 200), 1e-9));
        }
    }
}

BOOST_AUTO_TEST_CASE(the_fibration_basis_keeps_the_value) {
    const ex y = parse("y");
    const ex f = parse("Li2(-y/(3+y))*log(2+y)+G({-2-y,-1},1)/(1+y)");
    const word_sum words = in_fibration_basis(f, y, risch::domain());
    for (const auto& entry : words)
        for (const ex& letter : entry.first)
            BOOST_CHECK(!letter.has(y));
    BOOST_CHECK(are_close(written(words, y).subs(y == numeric(1, 4)), f.subs(y == numeric(1, 4))));
}

BOOST_AUTO_TEST_CASE(a_primitive_lowers_poles_by_parts) {
    const ex y = parse("y");
    // log(1+y)/(y+2)^2
    const word_sum primitive = primitive_of({{word{-1}, pow(y + 2, -2)}}, y);
    BOOST_CHECK(
        are_close(value_at_end(primitive, y, 1).value() - value_at_end(primitive, y, 0).value(),
                  parse("5/3*log(2)-log(3)")));
    BOOST_CHECK(!value_at_end({{word{-1}, 1 / y}}, y, 0));
    BOOST_CHECK_THROW((void)primitive_of({{word{-1}, 1 / (y * y + 2)}}, y), risch::gave_up);
}

BOOST_AUTO_TEST_SUITE_END()
