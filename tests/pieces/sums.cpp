// Sums in closed form, against known values and against their terms.
#include "numeric/evaluate.h"
#include "present/identities.h"
#include "summation/sum.h"
#include "support/testing.h"

#include <ginac-risch/definite.h>

#include <boost/test/unit_test.hpp>

#include <random>

using namespace GiNaC;
using risch::testing::parse;

namespace {

std::optional<ex> summed(const ex& term, const ex& first, const ex& last) {
    return risch::summation::sum(term, parse("k"), first, last, risch::exact_domain());
}

bool vanishes(const ex& constant) {
    const auto value = risch::evaluate(constant, {}, 128);
    return value && value->magnitude() < -60;
}

} // namespace

BOOST_AUTO_TEST_SUITE(sums)

BOOST_AUTO_TEST_CASE(series_of_each_kind) {
    for (const char* row :
         {"{1/(k*(k+3)),11/18}", "{1/(2*k-1)^2,Pi^2/8}", "{(-1)^k/(2*k-1),-Pi/4}",
          "{1/(k^2+1),(Pi/tanh(Pi)-1)/2}", "{k^2/3^k,3/2}", "{1/(k*2^k),log(2)}",
          "{1/((2*k+1)*4^k),log(3)-1}", "{sin(k)/k,(Pi-1)/2}", "{log(1-1/(4*k^2)),log(2/Pi)}",
          "{1/k-log(1+1/k),Euler}", "{log(1+1/k^2),log(sinh(Pi)/Pi)}", "{atan(1/(k^2+k+1)),Pi/4}",
          "{k/factorial(k+1),1}", "{k^2/factorial(k),2*exp(1)}", "{(k+1)^(-3/2),zeta(3/2)-1}",
          "{binomial(2*k,k)/4^k/(k+1),1}", "{1/sqrt(k)-1/sqrt(k+2),1+1/sqrt(2)}"}) {
        const ex given = parse(row);
        const auto value = summed(given.op(0), 1, risch::infinity());
        BOOST_CHECK_MESSAGE(value && vanishes(*value - given.op(1)),
                            row << ": " << value.value_or(0));
    }
}

BOOST_AUTO_TEST_CASE(divergence_is_proved) {
    for (const char* term : {"1/k", "(-1)^k", "log(1+1/k)", "2^k/k^5", "binomial(2*k,k)/4^k",
                             "(-1)^k*k/(k+1)", "1/sqrt(k)", "factorial(k)/9^k"})
        BOOST_TEST_CONTEXT(term)
    BOOST_CHECK_THROW(std::ignore = summed(parse(term), 1, risch::infinity()),
                      risch::summation::divergent_series);
    BOOST_CHECK_THROW(std::ignore = summed(parse("q^k"), 0, risch::infinity()), risch::needs_sign);
}

BOOST_AUTO_TEST_CASE(a_pole_among_the_terms_does_not_telescope_away) {
    BOOST_CHECK(!summed(parse("1/(k-7)-1/(k-6)"), 1, risch::infinity()));
    BOOST_CHECK(!summed(parse("sin(2*Pi*k)/k"), -9, 9));
}

BOOST_AUTO_TEST_CASE(a_formula_in_the_last_index_agrees_with_the_terms) {
    const ex k = parse("k");
    const ex n = parse("n");
    const ex kernels = parse("{k^3,k*(-2/3)^k,1/(3*k+1),k/(k^2+2)^2,log(2*k+3),sqrt(k+1),"
                             "k*cos(k),k*factorial(k),binomial(2*k,k)/4^k}");
    std::mt19937 rng(1);
    const auto random_term = [&] {
        const ex kernel = kernels.op(rng() % kernels.nops());
        const unsigned shift = rng() % 3;
        return kernel.subs(k == k + shift) * (1 + rng() % 4);
    };
    for (int round = 0; round < 25; ++round) {
        ex term = random_term();
        term -= random_term();
        const auto value = summed(term, 1, n);
        BOOST_REQUIRE_MESSAGE(value, term);
        ex total = 0;
        for (int index = 1; index <= 6; ++index)
            total += term.subs(k == index);
        BOOST_CHECK_MESSAGE(vanishes(value.value_or(0).subs(n == 6) - total), term);
    }
}

BOOST_AUTO_TEST_SUITE_END()
