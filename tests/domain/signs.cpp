#include "domain/linear_system.h"
#include "domain/samples.h"
#include "numeric/evaluate.h"
#include "present/identities.h"
#include "support/expression.h"
#include "support/testing.h"

#include <boost/test/unit_test.hpp>

#include <random>

using namespace GiNaC;

namespace risch {

using testing::parse;

namespace {

using texts = std::vector<std::string>;

domain assuming(const texts& positives) {
    domain known;
    for (const std::string& e : positives)
        known.assume_positive(parse(e));
    return known;
}

/// In every order of the assumptions, these are positive, and those have no sign.
void check_signs(texts assumed, const texts& positive, const texts& open = {}) {
    std::sort(assumed.begin(), assumed.end());
    do {
        const domain known = assuming(assumed);
        for (const std::string& e : positive)
            BOOST_CHECK_MESSAGE(known.sign(parse(e)) == 1, e << " after " << assumed[0]);
        for (const std::string& e : open)
            BOOST_CHECK_MESSAGE(!known.sign(parse(e)), e << " after " << assumed[0]);
    } while (std::next_permutation(assumed.begin(), assumed.end()));
}

void check_contradiction(texts assumed) {
    std::sort(assumed.begin(), assumed.end());
    do {
        BOOST_TEST_INFO(assumed[0] << ", " << assumed[1]);
        BOOST_CHECK_THROW(assuming(assumed), std::invalid_argument);
    } while (std::next_permutation(assumed.begin(), assumed.end()));
}

} // namespace

BOOST_AUTO_TEST_CASE(inequalities_combine_in_any_order) {
    check_signs({"w", "z-w", "1-z"}, {"z", "1-w", "1-z*w", "z-w^2", "-log(w)"}, {"z-2*w"});
    check_signs({"a", "b", "a+b-1", "a-b"}, {"2*a-1"}, {"a-1", "2*b-1"});
    check_signs({"a", "b", "c", "1-a-b-c"}, {"1-a", "1-b-c", "1-a*b"}, {"a-b"});
    check_signs({"a-b", "Pi-a"}, {"4-b"}, {"3-b"});
}

BOOST_AUTO_TEST_CASE(roots_and_products_are_solved) {
    check_signs({"a", "b", "a^2-b^2"}, {"a-b", "sqrt(a)-sqrt(b)", "a-sqrt(a^2-b^2)"});
    check_signs({"1-a^2"}, {"1-a", "2+a", "1-a^4"}, {"a"});
    check_signs({"2-a^2"}, {"3-2*a"}, {"1-a"});
    check_signs({"a", "a^2-2"}, {"a-1"}, {"a-2"});
    check_signs({"sqrt(a)-2"}, {"a-4"}, {"a-5"});
    check_signs({"a*b", "-a"}, {"-b"});
    check_signs({"a*b"}, {"a/b"}, {"a", "b", "a+b"});
    check_signs({"a^2-1"}, {"a^4-1"}, {"a", "a-1"});
}

BOOST_AUTO_TEST_CASE(contradictions_are_errors) {
    check_contradiction({"a-b", "b-c", "c-a"});
    check_contradiction({"a", "b", "-a*b"});
    check_contradiction({"1-a^2", "a-2"});
    check_contradiction({"a", "b", "a+b-3", "1-a-2*b"});
}

BOOST_AUTO_TEST_CASE(linear_consequences_are_found_exactly) {
    const exvector unknowns{1, parse("a"), parse("b"), parse("c")};
    for (unsigned seed = 0; seed < 25; ++seed) {
        std::mt19937 random(seed);
        domain known;
        ex consequence = 0;
        // All hold at a = b = c = 0, and so does a positive combination of them.
        for (int i = 0; i < 5; ++i) {
            ex form = 1 + random() % 3;
            for (std::size_t j = 1; j < unknowns.size(); ++j)
                form += (static_cast<int>(random() % 7) - 3) * unknowns[j];
            known.assume_positive(form);
            consequence += (i == 0 ? 1 : random() % 3) * form;
        }
        BOOST_TEST_INFO("seed " << seed);
        BOOST_CHECK(known.sign(consequence) == 1);
        BOOST_CHECK(!known.sign(unknowns[1] - unknowns[2]));
        BOOST_CHECK_THROW(known.assume_positive(-consequence), std::invalid_argument);
    }
    BOOST_CHECK(has_solution({{0, 1}, {1, -1}}));
    BOOST_CHECK(!has_solution({{0, 1, -1}, {0, -1, 1}}));
}

BOOST_AUTO_TEST_CASE(an_image_takes_only_its_values) {
    const ex x = parse("x");
    const ex u = parse("u");
    const ex v = parse("v");
    BOOST_CHECK(!domain().sign(u));
    BOOST_CHECK(domain().image(u, x * x).sign(u) == 1);
    BOOST_CHECK(!domain().image(u, x * x).strict_sign(u, u));
    BOOST_CHECK(domain().image(u, exp(x)).strict_sign(u, u) == 1);
    BOOST_CHECK(domain().image(u, sin(x)).sign(2 + u) == 1);
    BOOST_CHECK(domain().image(u, exp(x)).image(v, -1 - u).sign(v + 1) == -1);
    BOOST_CHECK(domain().image(x, x * x).image(x, x + 1).sign(x - 1) == 1);
    BOOST_CHECK(!domain().image(u, exp(I * x)).is_real(u));
    BOOST_CHECK(!domain().image(u, sqrt(x)).sign(1 + u * u));
    BOOST_CHECK(resolve_signs(sqrt(u * u), domain().image(u, -exp(x))).is_equal(-u));
}

BOOST_AUTO_TEST_CASE(hidden_zeros_need_identities) {
    const ex zero = parse("sqrt(2)*sqrt(5)-sqrt(10)");
    BOOST_CHECK(!domain().sign(zero));
    BOOST_CHECK(exact_domain().sign(zero) == 0);
}

BOOST_AUTO_TEST_CASE(a_witness_lies_in_the_domain) {
    const ex x = parse("x");
    const ex u = parse("u");
    const ex off_the_right = parse("abs(u)-u");
    const auto is_witnessed = [&](const domain& d) {
        return is_somewhere_nonzero(off_the_right, u, d);
    };
    BOOST_CHECK(is_witnessed(domain()));
    BOOST_CHECK(is_witnessed(domain().image(u, x * x - 1)));
    BOOST_CHECK(!is_witnessed(domain().image(u, x * x)));
    BOOST_CHECK(!is_witnessed(domain().image(u, parse("a*x^2"), x)));
    BOOST_CHECK(!is_witnessed(domain().where_real(log(x)).image(u, 3 * x)));
    BOOST_CHECK(!is_witnessed(domain().where_real(sqrt(u - 300))));
    BOOST_CHECK(!is_witnessed(domain().where_real(parse("unspecified(f,u)*sqrt(u)"))));
    BOOST_CHECK(is_witnessed(domain().where_real(I + u)));
}

BOOST_AUTO_TEST_CASE(samples_meet_the_assumptions) {
    const texts assumed{"a", "b", "a+b-3", "a*c-b^2*c^2+sin(c)"};
    const exvector symbols = symbols_of(parse("a+b+c+x"));
    const sampler source(assuming(assumed), symbols, parse("x"));
    for (const sample_kind kind : {sample_kind::positive, sample_kind::mixed, sample_kind::wide}) {
        const std::vector<exmap> points = source.exact_points(kind, 3);
        BOOST_CHECK(!points.empty());
        for (const exmap& point : points)
            for (const std::string& e : assumed)
                BOOST_CHECK(numeric_sign(parse(e).subs(point)) == 1);
    }
}

} // namespace risch
