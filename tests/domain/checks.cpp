#include "catalog/derivative.h"
#include "domain/check.h"
#include "numeric/evaluate.h"
#include "numeric/line_function.h"
#include "points/suspects.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/testing.h"

#include <boost/test/unit_test.hpp>

#include <random>

using namespace GiNaC;

namespace risch {

using testing::parse;

namespace {

/// In x and a, with cuts and complex values.
ex random_formula(std::mt19937& rng, int depth) {
    if (depth == 0)
        return parse(rng() % 4 == 0 ? "a" : "x") + numeric(static_cast<long>(rng() % 7) - 3, 2);
    const ex u = random_formula(rng, depth - 1);
    const char* const shapes[] = {"u+v",     "u*v",      "u/v",      "u^3*v",   "sqrt(u)*v",
                                  "u^(2/3)", "u^(-3/2)", "log(u)",   "atan(u)", "asin(u)",
                                  "sin(u)",  "acosh(u)", "atanh(u)", "u^a+I*v"};
    return replace(parse(shapes[rng() % std::size(shapes)]),
                   {{parse("u"), u}, {parse("v"), random_formula(rng, depth - 1)}});
}

check_result verdict(const std::string& f, const std::string& F) {
    return check_antiderivative(parse(f), parse(F), parse("x"));
}

} // namespace

BOOST_AUTO_TEST_SUITE(checks)

BOOST_AUTO_TEST_CASE(a_sweep_has_the_values_of_balls) {
    const std::vector<double> points{-9.1, -3.3, -1.7, -0.8, -0.3, 0.1, 0.4, 0.9, 1.3, 2.2, 6.7};
    for (unsigned seed = 0; seed < 150; ++seed) {
        std::mt19937 rng(seed);
        const ex e = random_formula(rng, 2);
        line_function compiled(e, {parse("x"), parse("a")});
        for (const double a : {0.7, -1.9}) {
            const auto values = compiled.along({0, a})(points);
            for (std::size_t i = 0; i < points.size(); ++i) {
                const auto single = compiled(points[i]);
                const auto exact = compiled.precisely(points[i], 128);
                BOOST_REQUIRE_MESSAGE(values[i].has_value() == single.has_value(), e);
                if (!single || !exact)
                    continue;
                BOOST_CHECK_MESSAGE(std::abs(*values[i] - *single) <= 1e-11 * std::abs(*single), e);
                if (exact->imag() == 0)
                    BOOST_CHECK_MESSAGE(std::abs(*values[i] - *exact) <= 1e-9 * std::abs(*exact),
                                        e);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(derivatives_pass_and_spoiled_answers_do_not) {
    const ex x = parse("x");
    for (unsigned seed = 0; seed < 100; ++seed) {
        std::mt19937 rng(seed);
        const ex F = random_formula(rng, 2) + parse("a*x^2");
        const ex f = derivative(F, x);
        BOOST_CHECK_MESSAGE(check_antiderivative(f, F, x) == check_result::agrees, F);
        BOOST_CHECK_MESSAGE(check_antiderivative(f, F + x / 100000, x) == check_result::differs, F);
    }
}

BOOST_AUTO_TEST_CASE(a_wrong_branch_is_caught) {
    for (const auto& [f, F] : std::initializer_list<std::pair<const char*, const char*>>{
             {"sqrt(x^2)", "x^2/2"},
             {"sqrt(a^2)*x", "a*x^2/2"},
             {"sqrt(a*b)", "sqrt(a)*sqrt(b)*x"},
             {"1/sqrt(x^2-1)", "acosh(x)"},
             {"log(x^2)", "2*x*log(x)-2*x"},
             {"sqrt(1+cos(2*x))", "sqrt(2)*sin(x)"},
             {"abs(x-5)", "5*x-x^2/2"},
             {"atan(tan(x))", "x^2/2"}})
        BOOST_CHECK_MESSAGE(verdict(f, F) == check_result::differs, F);
}

BOOST_AUTO_TEST_CASE(an_answer_must_be_finite_and_bring_no_symbol) {
    BOOST_CHECK(verdict("sqrt(a^2)", "sqrt(a^2)*x+log(a+sqrt(a^2))") == check_result::differs);
    BOOST_CHECK(verdict("sqrt(a^2)", "sqrt(a^2)*x+atanh(csgn(a))") == check_result::differs);
    BOOST_CHECK(verdict("x", "x^2/2+c") == check_result::differs);
    BOOST_CHECK(verdict("a", "a*x+log(a)") == check_result::agrees);
}

BOOST_AUTO_TEST_CASE(positive_arguments_are_no_suspects) {
    const auto count = [](const char* F, bool for_all_signs) {
        return suspects_of(parse(F), parse("x"), for_all_signs).size();
    };
    BOOST_CHECK_EQUAL(count("x*sqrt(1+x^2)+atan(1/(2+exp(x)))+tanh(x^2)", true), 0U);
    BOOST_CHECK_EQUAL(count("sqrt(a+x^2)", false), 0U);
    BOOST_CHECK_EQUAL(count("sqrt(a+x^2)", true), 1U);
    BOOST_CHECK_EQUAL(count("x*sqrt(1+1/x^2)", false), 1U);
    BOOST_CHECK_EQUAL(count("sqrt(x^2+x^4)/x", false), 1U);
}

BOOST_AUTO_TEST_CASE(a_series_with_a_huge_parameter_is_refused) {
    const call_scope scope({});
    BOOST_CHECK_THROW((void)evaluate(parse("hyp2f1(10^9/3,1/3,1/7,1/2)"), {}, 64), gave_up);
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace risch
