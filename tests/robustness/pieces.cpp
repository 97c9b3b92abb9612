// A step that is cut into pieces has the result and the effort of the whole step.
#include "kernel/factor.h"
#include "kernel/fibre.h"
#include "kernel/linear_algebra.h"
#include "kernel/normal.h"
#include "kernel/roots.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/step.h"
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

#include <random>
#include <utility>

using namespace risch;
using GiNaC::ex;
using GiNaC::numeric;
using testing::parse;

namespace {

template <class Work> auto in_pieces(const Work& work) {
    struct shortened {
        double before = std::exchange(longest_piece(), 0);
        ~shortened() { longest_piece() = before; }
    } const scope;
    return work();
}

template <class Work> void check_same(const Work& work) {
    const auto cut = in_pieces(work);
    BOOST_CHECK(cut == work());
}

/// The least limit on the effort within which the work ends.
template <class Work> std::uint64_t effort_of(const Work& work) {
    std::uint64_t enough = 1U << 24U;
    for (std::uint64_t step = enough / 2; step > 0; step /= 2) {
        try {
            const effort_limit limit(enough - step);
            std::ignore = work();
            enough -= step;
        } catch (const gave_up&) {
            continue;
        }
    }
    return enough;
}

options patient() {
    options settings;
    settings.time_limit = std::chrono::hours(1);
    return settings;
}

struct random_polynomials {
    call_scope scope{patient()};
    ring variables;
    std::mt19937 rng{11};
    elements all{added("x"), added("y"), added("z"), added("w")};
    element x = all[0];

    element added(const char* name) {
        return variables.get(variables.add_variable(GiNaC::symbol(name)));
    }
    long below(long bound) { return static_cast<long>(rng() % static_cast<unsigned long>(bound)); }

    /// Its coefficients are too long for the cache of factors.
    element random(size_t count, long terms, long degree) {
        element total = element(3).pow(45) * (1 + below(5));
        for (long i = 0; i < terms; ++i) {
            element product = (below(2) * 2 - 1) * (1 + below(9));
            for (size_t v = 0; v < count; ++v)
                product *= all[v].pow(below(degree + 1));
            total += product;
        }
        return total;
    }
    polynomial rational(long degree) {
        elements coefficients;
        for (long k = 0; k <= degree; ++k)
            coefficients.push_back(element(below(99) - 49) / (1 + below(4)));
        return polynomial(coefficients) + polynomial::monomial(element(1) / 7, degree);
    }
};

std::vector<std::pair<element, long>> listed(const factorization& found) {
    std::vector<std::pair<element, long>> list{{found.unit, 0}};
    for (const auto& [base, exponent] : found.factors)
        list.emplace_back(base, exponent);
    return list;
}

} // namespace

BOOST_FIXTURE_TEST_SUITE(pieces, random_polynomials)

BOOST_AUTO_TEST_CASE(products_and_powers) {
    for (size_t count = 1; count <= 4; ++count) {
        const element a = random(count, 12, 4);
        const element b = random(count, 7, 3);
        check_same([&] { return a * b; });
        check_same([&] { return b.pow(4); });
    }
}

BOOST_AUTO_TEST_CASE(greatest_common_divisors) {
    for (size_t round = 0; round < 80; ++round) {
        const size_t count = 1 + round % 4;
        const element common = random(count, below(7), 3) * random(1 + round % 3, below(2), 2);
        const element a = common * random(count, below(7), 3) * x.pow(below(3));
        const element b = common * random(1 + round / 20, below(7), 3) * (1 + below(6));
        check_same([&] { return std::pair(gcd(a, b), a / b); });
        check_same([&] { return gcd(substitute(a, 0, x.pow(3)), substitute(b, 0, x.pow(6))); });
    }
}

BOOST_AUTO_TEST_CASE(resultants) {
    for (size_t round = 0; round < 40; ++round) {
        const polynomial common(random(2, round % 8 == 0 ? 2 : 0, 1), 0);
        const polynomial a = common * polynomial(random(1 + round % 3, 3, 6), 0);
        const polynomial b = common * polynomial(random(1 + round % 2, 3, 5), 0);
        check_same([&] { return resultant(a, b); });
    }
}

BOOST_AUTO_TEST_CASE(factors_in_several_variables) {
    for (size_t round = 0; round < 40; ++round) {
        const size_t count = 2 + round % 3;
        const element a = random(count, 4, 2) * random(count, 3, 3).pow(1 + below(2)) *
                          random(1 + round % 4, below(4), 2);
        check_same([&] { return listed(factor(a)); });
        check_same([&] { return listed(factor_squarefree(a)); });
    }
}

BOOST_AUTO_TEST_CASE(factors_along_a_line) {
    const element t = element(3).pow(45) * x * x * all[2];
    for (const element& a : {t.pow(12) - all[1].pow(36), (t - 1).pow(2) * (t.pow(3) + 8)})
        check_same([&] { return listed(factor(a)); });
}

BOOST_AUTO_TEST_CASE(factors_in_one_variable) {
    const element t = element(3).pow(45) * x + 1;
    element many = 1;
    for (long k = 1; k <= 30; ++k)
        many *= x * x * k - 2;
    // Each splits into factors of degree 2 or less modulo every prime.
    polynomial nested(elements{0, 1});
    for (const long prime : {2, 3, 5, 7, 11, 13})
        nested = polynomial(
            resultant(polynomial(nested.at(x + all[1]), 1), polynomial(elements{-prime, 0, 1})), 0);
    for (const element& a : {t.pow(24) - 1, many, random(1, 9, 30) * random(1, 9, 20).pow(2),
                             nested.at(x) * (x.pow(3) + 2)})
        check_same([&] { return listed(factor(a)); });
}

BOOST_AUTO_TEST_CASE(polynomials_over_the_rationals) {
    for (long round = 0; round < 20; ++round) {
        const polynomial common = rational(round % 3);
        const polynomial a = common * rational(below(12));
        const polynomial b = common * rational(below(8));
        check_same([&] { return std::tuple(a / b, a % b, gcd(a, b), extended_gcd(a, b).s); });
    }
}

BOOST_AUTO_TEST_CASE(row_reduction) {
    element_matrix m;
    for (int i = 0; i < 6; ++i)
        m.push_back(rational(8).coefficients());
    m.push_back(combine_rows({1, 2, 3, 4, 5, 6}, m));
    check_same([&] { return null_space(m, 9); });
}

BOOST_AUTO_TEST_CASE(roots_are_isolated_in_the_same_order) {
    for (long round = 0; round < 8; ++round) {
        const polynomial close = polynomial::monomial(1, 9) - polynomial(elements{-1, 50}).pow(2);
        const polynomial p =
            (round == 0 ? close : rational(2 * round)) * polynomial::monomial(1, round % 2);
        std::vector<numeric> coefficients;
        const polynomial spread = p.composed_with(polynomial::monomial(1, 1 + round % 3));
        for (const element& c : spread.coefficients())
            coefficients.push_back(c.to_rational());
        const std::vector<ball> whole = isolate_roots(coefficients, 200);
        const std::vector<ball> cut = in_pieces([&] { return isolate_roots(coefficients, 200); });
        BOOST_REQUIRE_EQUAL(cut.size(), whole.size());
        for (size_t i = 0; i < cut.size(); ++i)
            BOOST_CHECK(cut[i].overlaps(whole[i]) && cut[i].accuracy() >= 200 &&
                        cut[i].is_real() == whole[i].is_real());
    }
}

BOOST_AUTO_TEST_CASE(fibres) {
    const element y = all[1];
    const specialization point(variables, (x + y).variables(), next_prime(1U << 20U), 1);
    for (const auto& [functions, is_alone] : {std::pair(elements{x + y, x * y}, false),
                                              std::pair(elements{x + y, x * y, x * x * y}, true)}) {
        const auto work = [&, &functions = functions] {
            return fibre_ideal(functions, {0, 1}, point).is_point();
        };
        BOOST_CHECK_EQUAL(in_pieces(work), is_alone);
        BOOST_CHECK_EQUAL(in_pieces([&] { return effort_of(work); }), effort_of(work));
    }
}

BOOST_AUTO_TEST_CASE(the_effort_is_the_same) {
    const element a = random(3, 5, 2);
    const element b = random(3, 5, 2);
    const polynomial p = rational(7);
    const polynomial q = rational(4);
    const auto work = [&] {
        return std::tuple(factor(a * b), a * a / (a * b), a.pow(3), extended_gcd(p, q),
                          resultant(polynomial(a, 0), polynomial(b, 0)));
    };
    BOOST_CHECK_EQUAL(in_pieces([&] { return effort_of(work); }), effort_of(work));
}

BOOST_AUTO_TEST_CASE(expansion) {
    for (const char* text : {"(x+2*y+sqrt(3))^5*(x-1)^2+a", "(1+sqrt(1+x))^3*(a+b)/(x+1)^2",
                             "sin((x+1)^2)*(x+y)^(a+2)", "x^(a*(b+1))*(1+(x+1)^2)^2"}) {
        const ex e = parse(text);
        BOOST_CHECK(testing::have_equal_values(in_pieces([&] { return sized_expand(e); }), e));
        BOOST_CHECK_EQUAL(in_pieces([&] { return sized_expand(e); }).nops(), e.expand().nops());
    }
}

BOOST_AUTO_TEST_CASE(whole_integrals) {
    for (const char* text : {"1/(x^3+a*x+b)^2", "(x^2+1)/((x^2-1)*sqrt(x^4+1))",
                             "log(x^2+a^2)/(x+b)^3", "1/(a+b*cos(x))^3"}) {
        const ex f = parse(text);
        const ex value = in_pieces([&] { return integrate(f, parse("x")).value; });
        BOOST_CHECK_MESSAGE(testing::is_antiderivative(value, f, parse("x")), text);
    }
}

BOOST_AUTO_TEST_CASE(a_large_fraction_is_cancelled_by_the_kernel) {
    BOOST_CHECK_EQUAL(normalised(parse("(x^2-1)^200/(x^2+2*x+1)^100/(x^2-2*x+1)^100")), 1);
}

BOOST_AUTO_TEST_CASE(integers_are_factored_without_a_sieve) {
    const numeric p("1125899906842597");
    const numeric q("140737488355213");
    const numeric r("4294967291");
    for (const auto& [n, count] : {std::pair(p * q, 2U), std::pair(q * q, 1U),
                                   std::pair(r * r * r, 1U), std::pair(r * r * 1000003 * 12, 4U)}) {
        numeric product = 1;
        const auto found = factor_integer(n);
        for (const auto& [base, exponent] : found)
            product *= base.power(exponent);
        BOOST_CHECK_EQUAL(product, n);
        BOOST_CHECK_EQUAL(found.size(), count);
    }
}

BOOST_AUTO_TEST_SUITE_END()
