// The engine for nests of hyperlogarithms: known values, and properties of random integrals.
#include "hyperlog/engine/constants.h"
#include "hyperlog/engine/nest.h"
#include "numeric/evaluate.h"
#include "present/identities.h"
#include "support/graphs.h"
#include "support/testing.h"

#include <ginac-risch/risch.h>

#include <boost/test/unit_test.hpp>

#include <complex>
#include <random>

using namespace GiNaC;
using namespace risch::testing;
namespace engine = risch::hyperlog::engine;

namespace {

using number = std::complex<double>;

risch::options patient() {
    risch::options settings;
    settings.time_limit = std::chrono::minutes(10);
    return settings;
}

lst list(const std::string& text) {
    return ex_to<lst>(parse(text));
}

/// By the engine alone.
ex solved(const ex& nest, const std::string& positive = "{}") {
    risch::domain known = risch::exact_domain();
    for (const ex& e : list(positive))
        known.assume_positive(e);
    return engine::integrate_nest(nest.op(3), {nest.op(0), nest.op(1), nest.op(2)}, known);
}

number number_of(const ex& e) {
    const ex value = e.evalf();
    BOOST_REQUIRE_MESSAGE(is_a<numeric>(value), e << " has no value");
    return {ex_to<numeric>(value).real().to_double(), ex_to<numeric>(value).imag().to_double()};
}

void check_same(const ex& got, const ex& wanted) {
    BOOST_CHECK_MESSAGE((got - wanted).expand().is_zero(), got << " is not " << wanted);
}

void check_close(number got, number wanted, double tolerance) {
    BOOST_CHECK_MESSAGE(std::abs(got - wanted) < tolerance * (1 + std::abs(wanted)),
                        got << " is not " << wanted);
}

/// By GiNaC's own numbers.
void check_close(const ex& got, number wanted, double tolerance = 1e-9) {
    BOOST_TEST_INFO(got);
    check_close(number_of(got), wanted, tolerance);
}

/// The rule of Takahasi and Mori on (a,b).
number quadrature(double a, double b, const std::function<number(double)>& f) {
    constexpr double step = 0.125;
    number total;
    for (int k = -23; k <= 23; ++k) {
        const double y = 1 / (1 + std::exp(-3 * std::sinh(k * step)));
        total += f(a + (b - a) * y) * (3 * std::cosh(k * step) * y * (1 - y));
    }
    return total * step * (b - a);
}

ex series_of(const std::string& e, int order, const std::string& assumptions = "{}") {
    const auto result =
        risch::integral_series(parse(e), parse("eps"), order, list(assumptions), patient());
    BOOST_REQUIRE_MESSAGE(result.status == risch::status::solved, e << ": " << result.reason);
    return series_to_poly(result.value);
}

} // namespace

BOOST_AUTO_TEST_CASE(periods_are_zeta_values) {
    check_same(solved(period(wheel(3))), 6 * zeta(ex(3)));
    check_same(solved(period(wheel(5))), 70 * zeta(ex(7)));
    check_same(solved(period(zig_zag(5))), numeric(441, 8) * zeta(ex(7)));
    const graph nonplanar{{0, 3}, {0, 4}, {0, 5}, {1, 3}, {1, 4},
                          {1, 5}, {2, 3}, {2, 4}, {2, 5}, {0, 1}};
    check_same(solved(period(nonplanar)), 36 * pow(zeta(ex(3)), 2));
}

BOOST_AUTO_TEST_CASE(the_order_of_the_edges_does_not_matter) {
    std::mt19937 random(1); // NOLINT(bugprone-random-generator-seed): a failure must replay
    graph edges = wheel(4);
    for (int round = 0; round < 8; ++round) {
        std::shuffle(edges.begin(), edges.end(), random);
        check_same(solved(period(edges)), 20 * zeta(ex(5)));
    }
}

BOOST_AUTO_TEST_CASE(random_integrals_agree_with_quadrature_in_each_order) {
    const symbol x("x");
    const symbol y("y");
    for (unsigned seed = 0; seed < 24; ++seed) {
        std::mt19937 random(seed);
        // Two of 1 + a*x + b*y + c*x*y have at most a quadratic as resultant.
        std::vector<std::array<int, 3>> rows(3);
        for (auto& row : rows)
            for (int& entry : row)
                entry = static_cast<int>(random() % 3);
        const auto p = [&](std::size_t i, const auto& s, const auto& t) {
            return 1 + rows[i][0] * s + rows[i][1] * t + rows[i][2] * s * t;
        };
        const int n = 1 + static_cast<int>(seed % 2);
        const int k = static_cast<int>(seed % 3);
        const ex f = (x - 2 * y) * pow(log(y), k) * log(p(0, x, y) * x) /
                     (pow(p(1, x, y), n) * p(2, x, x * 0));
        const number wanted = quadrature(0, 1, [&](double s) {
            return quadrature(0, 1, [&](double t) {
                return (s - 2 * t) * std::pow(std::log(t), k) * std::log(p(0, s, t) * s) /
                       (std::pow(p(1, s, t), n) * p(2, s, 0.0));
            });
        });
        BOOST_TEST_CONTEXT(f) {
            check_close(risch::approximate(solved(integral(x, 0, 1, integral(y, 0, 1, f))), {})
                            .value_or(NAN),
                        wanted, 1e-7);
            check_close(risch::approximate(solved(integral(y, 0, 1, integral(x, 0, 1, f))), {})
                            .value_or(NAN),
                        wanted, 1e-7);
        }
    }
}

BOOST_AUTO_TEST_CASE(kinematics_hold_on_both_sides_of_spurious_poles) {
    const ex value =
        solved(parse("integral(x,0,1,integral(y,0,1,log(1+s*x)/(1+t*x*y+y)^2))"), "{s,t}");
    for (const auto& point : {std::pair(1, 3), {5, 2}, {3, 7}, {9, 1}}) {
        const double s = point.first / 2.0 + 0.125;
        const double t = point.second / 4.0;
        const lst at{parse("s") == numeric(4 * point.first + 1, 8),
                     parse("t") == numeric(point.second, 4)};
        check_close(value.subs(at),
                    quadrature(0, 1, [&](double x) { return std::log(1 + s * x) / (2 + t * x); }));
    }
}

BOOST_AUTO_TEST_CASE(contours) {
    check_same(solved(parse("integral(x,0,Infinity,log(x)/(x^2-1))")), pow(Pi, 2) / 4);
    check_same(solved(parse("integral(x,0,1,integral(y,0,1,log(x-y)))")), parse("I*Pi/2-3/2"));
    // The roots are 1/4 and 3/4, and the logarithm has +I*Pi between them.
    const auto f = [](double x) {
        return std::pow(std::log(number(1 - 16 * x * (1 - x) / 3)), 2) / (1 + x);
    };
    check_close(
        solved(parse("integral(x,0,1,log(1-s*x*(1-x))^2/(1+x))"), "{s-4}").subs(parse("s==16/3")),
        quadrature(0, 0.25, f) + quadrature(0.25, 0.75, f) + quadrature(0.75, 1, f), 1e-7);
}

BOOST_AUTO_TEST_CASE(roots) {
    const ex kallen = solved(parse("integral(x,0,1,log(x)/(x^2+s*x+t))"), "{s,t}");
    for (const int s : {1, 5})
        check_close(kallen.subs(lst{parse("s") == s, parse("t") == 2}),
                    quadrature(0, 1, [&](double x) { return std::log(x) / (x * x + s * x + 2); }));
    check_close(
        solved(parse("integral(x,0,s,integral(y,0,x,1/(1+y+y^2))/x)"), "{s}").subs(parse("s==2")),
        quadrature(0, 2, [](double y) { return std::log(2 / y) / (1 + y + y * y); }));
    check_close(
        solved(parse("integral(x,0,s,log(1+x)/sqrt(x*(1+x)))"), "{s}").subs(parse("s==3")),
        quadrature(0, 3, [](double x) { return std::log(1 + x) / std::sqrt(x * (1 + x)); }));
    check_close(
        solved(parse("integral(x,0,1,atan(x)^2*log(1+x)/x)")),
        quadrature(0, 1, [](double x) { return std::pow(std::atan(x), 2) * std::log(1 + x) / x; }));
}

BOOST_AUTO_TEST_CASE(divergences) {
    check_same(solved(parse("integral(x,0,1,log(1+x)/x^2-1/x)")), parse("1-2*log(2)"));
    BOOST_CHECK_THROW(std::ignore = risch::evaluate_integrals(
                          parse("integral(x,0,1,integral(y,0,1,1/(x+y)^2))"), {}, patient()),
                      std::domain_error);
    // Without absolute convergence the order stays.
    check_same(solved(parse("integral(x,0,1,integral(y,0,1,(x-y)/(x+y)^3))")), numeric(1, 2));
    check_same(solved(parse("integral(y,0,1,integral(x,0,1,(x-y)/(x+y)^3))")), numeric(-1, 2));
}

BOOST_AUTO_TEST_CASE(an_obstacle_is_named) {
    BOOST_CHECK_EXCEPTION(std::ignore =
                              solved(parse("integral(x,0,1,integral(y,0,1,1/(1+x^3+y^3)))")),
                          engine::not_reducible, [](const auto& found) {
                              return std::string(found.what()).find("x^3") != std::string::npos;
                          });
}

/// The dimensions are those of Zagier and of Broadhurst and Deligne.
BOOST_AUTO_TEST_CASE(constants_span_spaces_of_the_known_dimensions) {
    const auto dimension = [](const engine::number_word& alphabet, std::size_t weight) {
        engine::constant_ring ring;
        std::set<engine::key> monomials;
        std::vector<engine::number_word> words{{}};
        for (std::size_t i = 0; i < weight; ++i)
            for (const auto& start : std::exchange(words, {}))
                for (const auto& letter : alphabet)
                    words.emplace_back(start).push_back(letter);
        for (const auto& word : words)
            for (const engine::term& t : ring.value(word))
                monomials.insert(t.of);
        return monomials.size();
    };
    BOOST_TEST(dimension({0, 1}, 8) == 4U);
    BOOST_TEST(dimension({0, 1, -1}, 5) == 8U);
    BOOST_TEST(dimension({0, 1, -1, {0, 1, 1}, {0, -1, 1}}, 3) == 8U);
    check_same(solved(parse("integral(x,0,1,Li(3,x)*Li(4,x)^2/x)")), pow(zeta(ex(4)), 3) / 3);
}

BOOST_AUTO_TEST_CASE(series_agree_with_gamma_functions) {
    const auto check = [](const std::string& e, const std::string& closed, int order) {
        const ex wanted = series_to_poly(parse(closed).series(parse("eps==0"), order));
        check_close(series_of(e, order).subs(parse("eps==1/3")),
                    number_of(wanted.subs(parse("eps==1/3"))));
    };
    check("integral(x,0,1,x^(eps-2)*(1-x)^(2*eps-1))",
          "tgamma(eps-1)*tgamma(2*eps)/tgamma(3*eps-1)", 3);
    check("tgamma(eps)*integral(x,0,1,integral(y,0,1-x,(x*y)^(eps-1)))",
          "tgamma(eps)^3/tgamma(1+2*eps)", 1);
    check("integral(x,0,1,x^(eps-1)*log(x)^2)", "2/eps^3", 1);
    check("integral(x,0,Infinity,x^(eps-1)*exp(-x))", "tgamma(eps)", 2);
    // The poles at 1 cancel only between the two terms.
    check_close(series_of("integral(x,0,1,(x^(eps-1)-x^(2*eps-1))/(1-x))", 2).subs(parse("eps==1")),
                number_of(parse("1/2+zeta(2)")));
    BOOST_CHECK_THROW(series_of("integral(x,0,1,x^eps/(1-x))", 1), std::domain_error);
    const symbol eps("eps");
    check_same(series_to_poly(risch::integral_series(kite(eps), eps, 1, {}, patient()).value),
               6 * zeta(ex(3)));
}

BOOST_AUTO_TEST_CASE(a_divergence_beyond_the_order_of_a_series_is_seen) {
    for (const char* e : {"integral(x,0,1,((1+x)^eps-2^eps)/x)",
                          "integral(x,0,1,integral(y,0,1,eps*(x+x*y)^eps/y))"})
        BOOST_CHECK(risch::integral_series(parse(e), parse("eps"), 1, {}, patient()).status !=
                    risch::status::solved);
    check_same(series_of("integral(x,0,1,((1+x)^eps-1)/x)", 2), parse("eps*Pi^2/12"));
    check_close(series_of("integral(x,0,1,(1+x)^eps*(Li(3,x)-x)/x^2)", 1),
                number_of(parse("3-zeta(2)-zeta(3)")));
}

BOOST_AUTO_TEST_CASE(a_series_may_hold_constant_polylogarithms) {
    check_close(series_of("integral(x,0,1,(1+x)^eps*log(1+x)^2/x)", 2).coeff(parse("eps"), 1),
                quadrature(0, 1, [](double x) { return std::pow(std::log(1 + x), 3) / x; }));
}

BOOST_AUTO_TEST_CASE(quadratics_that_arise_are_split) {
    // A quadratic form, with real and with complex roots.
    for (const int s : {-2, 2}) {
        const ex vertex = series_of("integral(x,0,1,integral(y,0,1-x,((x+y)^2-s*x*y)^(-1-eps)))", 0,
                                    s < 0 ? "{s<0}" : "{s>0,s<4}");
        check_close(vertex.coeff(parse("eps"), -1).subs(parse("s") == s),
                    quadrature(0, 1, [&](double t) { return -0.5 / (1 - s * t * (1 - t)); }));
    }
    // Above the threshold: the roots are 1/4 and 3/4.
    const auto inner = [](double x) {
        const double w = 16 * x * (1 - x) / 3;
        return (1 - x) * ((w - 1) * std::log(number(1 - w)) / w - 1.0);
    };
    check_close(solved(parse("integral(x,0,1,integral(y,0,1-x,log(1-s*x*y)))"), "{s-4}")
                    .subs(parse("s==16/3")),
                quadrature(0, 0.25, inner) + quadrature(0.25, 0.75, inner) +
                    quadrature(0.75, 1, inner),
                1e-7);
    // The discriminant holds the outer variable.
    check_close(solved(parse("integral(x,0,1,integral(y,0,1,log(1+x)/((y+2)^2-x)))")),
                quadrature(0, 1,
                           [](double x) {
                               return quadrature(0, 1, [&](double y) {
                                   return std::log(1 + x) / (std::pow(y + 2, 2) - x);
                               });
                           }),
                1e-6);
}

BOOST_AUTO_TEST_CASE(real_roots_off_the_path_give_dilogarithms) {
    const ex value = solved(parse("integral(x,0,1,log(1+s*x*(1-x))^2)"), "{s}");
    BOOST_TEST(!value.has(G(wild(0), wild(1))));
    check_close(value.subs(parse("s==7")), quadrature(0, 1, [](double x) {
                    return std::pow(std::log(1 + 7 * x * (1 - x)), 2);
                }));
}

BOOST_AUTO_TEST_CASE(a_simplex_is_taken_projectively) {
    // In this order, the wheel with four spokes is not reducible range by range.
    const ex loops =
        lst_to_matrix(list("{{a+b+u,-b,0,-a},{-b,b+c+v,-c,0},{0,-c,c+d+w,-d},{-a,0,-d,d+a+z}}"));
    ex rest = parse("1-d-w-b-v-z-a-u");
    ex nest = pow(ex_to<matrix>(loops).determinant(), -2).subs(parse("c") == rest);
    for (const ex& x : list("{u,a,z,v,b,w,d}"))
        nest = integral(x, 0, rest += x, nest);
    check_same(solved(nest), 20 * zeta(ex(5)));
    check_same(
        solved(parse("integral(x,0,h,integral(y,0,h-x,integral(z,0,h-x-y,integral(w,0,z,x))))"),
               "{h}"),
        parse("h^5/120"));
}

BOOST_AUTO_TEST_CASE(multiple_zeta_values_are_written_as_zeta) {
    const ex sum = solved(parse("integral(x,0,1,Li(4,-x)*log(x)/(1+x))"));
    BOOST_TEST(sum.has(parse("zeta({5,1},{-1,1})")));
    check_close(sum, risch::approximate(sum, {}).value_or(NAN));
    check_same(solved(parse("integral(x,0,1,Li(5,x)*log(x)^2/(1-x))")),
               parse("2*zeta(3)*zeta(5)-2*zeta({5,3})-Pi^8/4725"));
}

BOOST_AUTO_TEST_CASE(mellin_moments) {
    const auto moment =
        risch::integrate(parse("x^n*Li(3,x)"), parse("x"), 0, 1, list("{n>0}"), patient());
    BOOST_REQUIRE(moment.status == risch::status::solved);
    check_close(moment.value.subs(parse("n==1")), number_of(parse("zeta(3)/2-zeta(2)/4+3/16")));
}

BOOST_AUTO_TEST_CASE(long_work_reports_and_stops) {
    risch::options settings = patient();
    std::string stage;
    settings.trace = [&](const std::string& step) { stage = step; };
    settings.cancelled = [&] { return stage.find("variable 3 of 9") != std::string::npos; };
    BOOST_TEST(risch::evaluate_integrals(period(wheel(5)), {}, settings).reason ==
               "the call was cancelled");

    const double old_limit = risch::set_memory_limit(0.05);
    BOOST_CHECK_EXCEPTION(std::ignore = risch::evaluate_integrals(period(wheel(5)), {}, patient()),
                          std::bad_alloc, [](const auto& stop) {
                              return std::string(stop.what()).find("0.05 MB") != std::string::npos;
                          });
    BOOST_CHECK(
        risch::evaluate_integrals(parse("integral(x,0,1,integral(y,0,1,1/(1+x+y)^3))")).status ==
        risch::status::solved);
    risch::set_memory_limit(old_limit);
}
