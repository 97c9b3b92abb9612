#include "support/direct.h"

#include "support/expression.h"
#include "transform/shapes.h"

#include <boost/test/unit_test.hpp>

#include <random>

using namespace risch;

namespace {

/// Expressions in which bases recur, with every kind of factor for which GiNaC has a rule.
struct recurring_expressions {
    std::mt19937 rng{5};
    symbol x{"x"};
    symbol a{"a"};
    GiNaC::possymbol p{"p"};

    ex one_of(const exvector& choices) { return choices[rng() % choices.size()]; }
    ex exponent() {
        return one_of({-2, -1, -1, 2, 3, numeric(1, 2), numeric(-1, 2), numeric(2, 3), a});
    }

    ex next(int depth) {
        if (depth == 0)
            return one_of({x,
                           x,
                           x,
                           a,
                           a,
                           p,
                           2,
                           -1,
                           -6,
                           numeric(3, 4),
                           GiNaC::Pi,
                           GiNaC::I,
                           sqrt(ex(2)),
                           x + a,
                           2 * x - 2 * a,
                           a - x,
                           x / 2 + 1,
                           exp(x),
                           abs(x),
                           sin(x),
                           numeric(1L << 60)});
        const ex u = next(depth - 1);
        const ex v = next(static_cast<int>(rng() % static_cast<unsigned>(depth)));
        const auto kind = rng() % 6;
        return kind < 2                   ? u * v
               : kind == 2                ? u + v
               : kind == 3 || u.is_zero() ? u
                                          : pow(u, exponent());
    }
};

void check_same(const ex& found, const ex& expected, const ex& u, const ex& v) {
    BOOST_CHECK_MESSAGE(found.is_equal(expected),
                        found << " for " << expected << " from " << u << ", " << v);
}

} // namespace

BOOST_FIXTURE_TEST_CASE(direct_arithmetic_equals_that_of_ginac, recurring_expressions) {
    for (int round = 0; round < 20000; ++round) {
        const ex u = next(round % 4);
        const ex v = next(round % 3);
        check_same(direct::sum(u, v), u + v, u, v);
        check_same(direct::difference(u, v), u - v, u, v);
        check_same(direct::product(u, v), u * v, u, v);
        check_same(direct::sum({u, v, u}), GiNaC::add(exvector{u, v, u}), u, v);
        for (const unsigned serial : {GiNaC::sin_SERIAL::serial, GiNaC::cos_SERIAL::serial,
                                      GiNaC::sinh_SERIAL::serial, GiNaC::exp_SERIAL::serial})
            check_same(direct::call(serial, v), GiNaC::function(serial, v), serial, v);
        const exvector operands = operands_in(u);
        BOOST_REQUIRE_EQUAL(operands.size(), u.nops());
        for (size_t i = 0; i < operands.size(); ++i)
            check_same(operands[i], u.op(i), u, i);
        const auto [constant, variable_part] = split_constant_factor(u, x);
        if (!has_imaginary_unit(u))
            check_same(constant * variable_part, u, constant, variable_part);
        if (const auto slope = linear_slope(u, x))
            check_same(slope->expand(), u.diff(x).expand(), u, x);
        if (v.is_zero())
            continue;
        const ex n = exponent();
        // GiNaC's sign of a divisor decides whether it joins a root of that divisor.
        if (!any_subexpression(u, is_radical))
            check_same(direct::quotient(u, v), u / v, u, v);
        check_same(direct::power(v, n), pow(v, n), v, n);
    }
}

BOOST_FIXTURE_TEST_CASE(direct_arithmetic_leaves_the_rest_to_ginac, recurring_expressions) {
    const GiNaC::idx i(symbol("i"), 3);
    const ex contracted = GiNaC::indexed(a, i) * GiNaC::indexed(x, i);
    const ex gamma = GiNaC::dirac_gamma(GiNaC::varidx(symbol("mu"), 4));
    const ex other = GiNaC::dirac_gamma(GiNaC::varidx(symbol("nu"), 4));
    for (const ex& u : exvector{0.5 * x + 1, pow(x, 0.5), 1.5 * a, contracted, gamma, 0})
        for (const ex& v : exvector{x, 2, 0.25, other}) {
            check_same(direct::product(u, v), u * v, u, v);
            if (!u.is_equal(gamma) && !v.is_equal(other))
                check_same(direct::sum(u, v), u + v, u, v);
        }
    BOOST_CHECK_THROW(std::ignore = direct::quotient(x, 0), GiNaC::pole_error);
}
