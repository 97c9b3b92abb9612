#include "risch/decision.h"
#include "strategy/search.h"
#include "support/expression.h"
#include "support/testing.h"

#include <ginac-risch/integrate.h>

#include <boost/test/unit_test.hpp>

#include <cstdlib>
#include <random>

using namespace risch;
using GiNaC::ex;
using testing::parse;

static_assert(!std::is_constructible_v<proof, ex, ex> && !std::is_default_constructible_v<proof>);

namespace {

/// Functions of x with a restricted range, and expressions that vanish for u in it.
struct restricted_range {
    std::vector<const char*> inner;
    std::vector<const char*> zeros;
};

const std::vector<restricted_range>& ranges() {
    static const std::vector<restricted_range> all{
        {{"x^2", "exp(x)", "1+x^4", "sqrt(x)", "cosh(x)", "1/(2+x^2)", "exp(-x^2)", "2+sin(x)",
          "x^(-2)"},
         {"sqrt(u^2)-u", "log(u^2)-2*log(u)", "atan(u)+atan(1/u)-Pi/2", "abs(1+u)-1-u", "csgn(u)-1",
          "(u^3)^(1/3)-u", "sqrt(u^2+u)-sqrt(u)*sqrt(u+1)", "log(u^2+u)-log(u)-log(1+u)",
          "acos((1-u)/(1+u))-2*atan(sqrt(u))", "(u^2)^a-u^(2*a)", "step(-u)",
          "asin(u/sqrt(1+u^2))-atan(u)", "exp(atan2(1,u))-exp(atan(1/u))"}},
        {{"sin(x)", "cos(2*x)", "tanh(x)", "x/(1+x^2)", "1/(2+x^2)", "atan(x)/2"},
         {"abs(u-3)+u-3", "sqrt((u+1)^2)-u-1", "log((2+u)^2)-2*log(2+u)", "asin(sin(u))-u",
          "atan(2*u/(1-u^2))-2*atan(u)", "acos(u)-2*atan(sqrt((1-u)/(1+u)))", "atan(tan(u))-u",
          "log((1-u)^4)-4*log(1-u)", "sqrt(cos(u)^2)-cos(u)", "step(u-2)"}}};
    return all;
}

ex pick(std::mt19937& rng, const std::vector<const char*>& texts) {
    return parse(texts[rng() % texts.size()]);
}

/// F'(u) + zero(u)*hard(u), at u = inner(x) and times du/dx.
ex derivative_in_disguise(unsigned seed) {
    std::mt19937 rng(seed);
    const auto u = GiNaC::ex_to<GiNaC::symbol>(parse("u"));
    const auto x = GiNaC::ex_to<GiNaC::symbol>(parse("x"));
    const restricted_range& range = ranges()[rng() % ranges().size()];
    ex F = pick(rng, {"1", "u", "u^2-3", "1/(u+5)"});
    F *= pick(rng, {"u", "exp(-u^2)", "log(3+u)", "sin(u)", "atan(u)", "sqrt(4+u^3)"});
    const ex zero = pick(rng, range.zeros);
    const ex hard =
        pick(rng, {"exp(-u^2)", "sin(u)/(u+4)", "1/sqrt(4+u^3)", "1/log(3+u)", "exp(-u)*log(3+u)"});
    const ex g =
        rng() % 2 == 0 ? F.diff(u) + zero * hard : (F.diff(u) * (u + 7) + zero * hard) / (u + 7);
    const ex inner = pick(rng, range.inner);
    return replace(g, {{u, inner}}) * inner.diff(x);
}

integral_result elementary(const char* integrand) {
    return integrate_elementary(parse(integrand), parse("x"));
}

} // namespace

BOOST_AUTO_TEST_CASE(a_hidden_identity_never_gives_a_proof) {
    const char* const wanted = std::getenv("RISCH_TEST_SEEDS");
    const unsigned rounds = wanted ? static_cast<unsigned>(std::stoul(wanted)) : 60;
    unsigned solved = 0;
    for (unsigned seed = 0; seed < rounds; ++seed) {
        const ex f = derivative_in_disguise(seed);
        const integral_result found = integrate_elementary(f, parse("x"));
        BOOST_TEST_CONTEXT("seed " << seed << ": " << f) {
            BOOST_CHECK_MESSAGE(found.status != status::impossible, found.answer);
            BOOST_CHECK(testing::judge_partial_integral(found.value, found.remainder, f, parse("x"))
                            .verdict != testing::verdict::wrong);
        }
        solved += found.status == status::solved ? 1 : 0;
    }
    BOOST_TEST_MESSAGE(solved << " of " << rounds << " solved");
    BOOST_CHECK_GT(solved, rounds / 3);
}

BOOST_AUTO_TEST_CASE(a_sign_that_the_image_fixes_is_used) {
    for (const char* text :
         {"x^3*exp(x^8)*(sqrt(x^8)-x^4)+x", "sin(x)*exp(cos(x)^2)*(abs(cos(x)-3)-3)",
          "exp(x)*(asin(x/sqrt(4+x^2))+2/(4+x^2))"})
        BOOST_CHECK_MESSAGE(
            testing::is_antiderivative(elementary(text).value, parse(text), parse("x")), text);
}

BOOST_AUTO_TEST_CASE(a_proof_stays_where_the_identity_fails) {
    for (const char* text : {"exp(x^2)*(sqrt(x^2)/x-1)", "x^2*exp(x^6)*(sqrt(x^6)/x^3-1)",
                             "x*exp(x^4)*(sqrt(x^4)/x^2+1)", "exp(x^2)*(atan(x)+atan(1/x)-Pi/2)"})
        BOOST_CHECK_MESSAGE(elementary(text).status == status::impossible, text);
}

BOOST_AUTO_TEST_CASE(a_proof_needs_a_point_where_the_integrand_is_real) {
    for (const char* text :
         {"cos(x)/x*(log(x^2)-2*log(x))+log(x-7000)", "exp(x^3)*(abs(x-25)-x+25)*sqrt(x-25)",
          "cos(x)/x*(csgn(x-6)-1)+sqrt((x-6)*(121/20-x))", "exp(x^3)*(abs(b)+b)+log(-b)",
          "exp(x^3)*(log(b*x)-log(-b)-log(-x))+log(-x)+log(-b)"})
        BOOST_CHECK_MESSAGE(elementary(text).status != status::impossible, text);
}

BOOST_AUTO_TEST_CASE(the_witness_for_a_sign_lies_where_that_sign_holds) {
    for (const char* text :
         {"exp(x^2)*(acosh(cosh(x))-abs(x))", "(acosh(cosh(x-2))-sqrt((x-2)^2))/log(x)"})
        BOOST_CHECK_MESSAGE(elementary(text).status != status::impossible, text);
}

BOOST_AUTO_TEST_CASE(a_factor_that_vanishes_for_real_parameters_gives_no_proof) {
    BOOST_CHECK(elementary("exp(x^2)*(abs(a)^2-a^2)").status != status::impossible);
    BOOST_CHECK(elementary("exp(x^2)*(a-b)^3/(a^900+1)").status == status::impossible);
}

BOOST_AUTO_TEST_CASE(the_parts_of_a_proof_hold_for_the_same_parameters) {
    for (const char* text :
         {"(exp(x^2)*step(1-a)+x)*step(a-1)", "exp(x^2*erf(abs(a)+a))+log(-a)",
          "exp(x^2*atan(abs(a-1)-a+1))*step(a-1)", "exp(x^2)*atan2(0,-a)+log(-a)"})
        BOOST_CHECK_MESSAGE(elementary(text).status != status::impossible, text);
    for (const char* text : {"(exp(x^2)*step(1-a)+x)*step(b-1)", "exp(x^2*atan(sqrt(a)))"})
        BOOST_CHECK_MESSAGE(elementary(text).status == status::impossible, text);
}

BOOST_AUTO_TEST_CASE(a_complex_part_of_the_integrand_is_never_dropped) {
    for (const char* text : {"exp(2*I*x)+step(x-9)*exp(cos(x))", "step(x-9)*exp(I*cos(x))"})
        BOOST_CHECK_MESSAGE(elementary(text).status != status::solved, text);
    const ex beyond = parse("step(x-40)*sqrt(2-x^5)");
    BOOST_CHECK(!find_integral(beyond, parse("x"), answer_class::special).is_solved());
}

BOOST_AUTO_TEST_CASE(a_proof_moves_only_through_an_elementary_inverse) {
    const ex x = parse("x");
    const ex u = parse("u");
    const auto through = [&](const char* forward) {
        const change_of_variable change{x, u, parse(forward)};
        const ex g = exp(u * u);
        return problem_of(change.pulled_integrand(g), x, answer_class::elementary)
            .solve_by({change, g});
    };
    BOOST_CHECK(through("log(1+x^3)").status() == status::impossible);
    BOOST_CHECK(through("x+log(x)").status() == status::undecided);
    BOOST_CHECK(through("erf(x)").status() == status::undecided);
    const integration found = decide(exp(x * x), x, {});
    BOOST_CHECK(found.impossibility && found.impossibility->is_about(exp(x * x), x) &&
                !found.impossibility->is_about(exp(x), x));
}

BOOST_AUTO_TEST_CASE(reasons_speak_of_the_integrand) {
    const auto reason = [](const char* text) { return integrate(parse(text), parse("x")).reason; };
    BOOST_CHECK_EQUAL(reason("a+1"), "the integrand is constant");
    BOOST_CHECK_EQUAL(reason("tgamma(x)*psi(x)"), "the substitution of a subexpression");
    BOOST_CHECK_NE(elementary("x*exp(x^6)").reason.find("exp(x^6)"), std::string::npos);
    BOOST_CHECK_NE(elementary("exp(atan(exp(x)))").reason.find("exp(atan(exp(x)))"),
                   std::string::npos);
}
