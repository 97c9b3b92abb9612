// Random integrals against a quadrature of the test's own, which is told the singular points.
#include "hyperlog/zeta_values.h"
#include "support/testing.h"

#include <ginac-risch/definite.h>

#include <boost/test/unit_test.hpp>

#include <cmath>
#include <random>

using namespace GiNaC;

namespace {

using real_function = std::function<long double(long double)>;

/// An integrand both as an expression and as a function.
struct integrand {
    ex formula;
    real_function value;

    integrand operator*(const integrand& other) const {
        return {formula * other.formula,
                [f = value, g = other.value](long double t) { return f(t) * g(t); }};
    }
};

/// The tanh-sinh rule between neighbouring points; samples that round to an end are left out.
long double quadrature(const real_function& f, std::vector<long double> points) {
    std::sort(points.begin(), points.end());
    constexpr int steps = 64;
    long double total = 0;
    for (size_t i = 1; i < points.size(); ++i)
        for (int k = -4 * steps; k <= 4 * steps; ++k) {
            const long double t = static_cast<long double>(k) / steps;
            const long double share = 1 / (1 + std::exp(M_PIl * std::sinh(t)));
            const long double length = points[i] - points[i - 1];
            const long double x = points[i - 1] + length * share;
            if (x > points[i - 1] && x < points[i])
                total += f(x) * length * share * (1 - share) * M_PIl * std::cosh(t) / steps;
        }
    return total;
}

class random_problem {
public:
    explicit random_problem(unsigned seed) : random_(seed) {}

    int between(int low, int high) {
        return low + static_cast<int>(random_() % static_cast<unsigned>(high - low + 1));
    }

    integrand linear() {
        const int slope = between(-3, 3);
        const int offset = between(1, 4);
        return {slope * x + offset, [=](long double t) { return slope * t + offset; }};
    }

    /// A kink, a jump or an integrable singularity at a point of its own, in quarters.
    integrand singular(int quarters, int last_choice) {
        const ex u = x - numeric(quarters, 4);
        const long double c = quarters / 4.0L;
        points.push_back(c);
        const integrand choices[] = {
            {abs(u), [=](long double t) { return std::abs(t - c); }},
            {sqrt(u * u), [=](long double t) { return std::abs(t - c); }},
            {csgn(u), [=](long double t) { return t > c ? 1.0L : -1.0L; }},
            {step(-u), [=](long double t) { return t < c ? 1.0L : 0.0L; }},
            {log(u * u), [=](long double t) { return std::log((t - c) * (t - c)); }},
            {log(abs(u)), [=](long double t) { return std::log(std::abs(t - c)); }},
            {atan(1 / u), [=](long double t) { return std::atan(1 / (t - c)); }},
            {1 / sqrt(abs(u)), [=](long double t) { return 1 / std::sqrt(std::abs(t - c)); }},
        };
        return choices[between(0, last_choice)];
    }

    /// Its antiderivative in the tangent of a half angle jumps, or its root changes its sign.
    integrand periodic() {
        const int b = between(-2, 2);
        const int c = between(1, 2);
        const int a = std::abs(b) + c + between(1, 2);
        const integrand choices[] = {
            {1 / (a + b * cos(x) + c * sin(x)),
             [=](long double t) { return 1 / (a + b * std::cos(t) + c * std::sin(t)); }},
            {1 / (a + b * pow(sin(x), 2)),
             [=](long double t) { return 1 / (a + b * std::sin(t) * std::sin(t)); }},
            {sqrt(1 - cos(c * x)), [=](long double t) { return std::sqrt(1 - std::cos(c * t)); }},
            {x * abs(cos(x)), [](long double t) { return t * std::abs(std::cos(t)); }},
        };
        return choices[between(0, 3)];
    }

    void check(const integrand& f, const numeric& a, const numeric& b) {
        const long double low = a.to_double();
        const long double high = b.to_double();
        std::vector<long double> cuts{low, high};
        std::copy_if(points.begin(), points.end(), std::back_inserter(cuts),
                     [&](long double point) { return low < point && point < high; });
        const auto expected = static_cast<double>(quadrature(f.value, cuts));
        const risch::definite_result result = integrate(f.formula, a, b);
        const ex error = abs(result.value - expected).evalf();
        BOOST_CHECK_MESSAGE(result.status == risch::status::solved &&
                                error < 1e-7 * (1 + std::abs(expected)),
                            integral(x, a, b, f.formula) << " is " << expected << ", not "
                                                         << result.answer << ": " << result.reason);
    }

    [[nodiscard]] risch::definite_result integrate(const ex& f, const ex& a, const ex& b) const {
        risch::options settings;
        settings.time_limit = std::chrono::minutes(10);
        return risch::integrate(f, x, a, b, {}, settings);
    }

    const symbol x{"x"};
    std::vector<long double> points;

private:
    std::mt19937 random_;
};

} // namespace

BOOST_AUTO_TEST_SUITE(properties)

BOOST_AUTO_TEST_CASE(singular_points_inside) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        random_problem problem(seed);
        integrand f = problem.linear();
        f = f * problem.singular(problem.between(-7, -1), 2);
        f = f * problem.singular(problem.between(0, 7), 7);
        const numeric low(problem.between(-12, -4), 4);
        problem.check(f, low, numeric(problem.between(1, 12), 4));
    }
}

BOOST_AUTO_TEST_CASE(periodic_jumps) {
    for (unsigned seed = 0; seed < 24; ++seed) {
        random_problem problem(seed);
        for (int k = -12; k <= 12; ++k)
            problem.points.push_back(k * M_PIl / 2);
        const integrand f = problem.periodic();
        const numeric low(problem.between(-30, 0), 2);
        problem.check(f, low, numeric(problem.between(1, 30), 2));
    }
}

BOOST_AUTO_TEST_CASE(a_pole_inside_diverges) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        random_problem problem(seed);
        const ex x = problem.x;
        const ex zeros[] = {x * x - 2, exp(x) - 3, cos(x), log(x + 3) - 1, pow(x, 5) - x - 1};
        const ex denominator = zeros[problem.between(0, 4)];
        const ex f = (x * x + 1) / pow(denominator, problem.between(1, 2));
        BOOST_CHECK_THROW(std::ignore = problem.integrate(f, -1, problem.between(2, 9)),
                          std::domain_error);
    }
}

BOOST_AUTO_TEST_CASE(products_of_logarithms_up_to_weight_five) {
    for (unsigned seed = 0; seed < 16; ++seed) {
        random_problem problem(seed);
        const ex x = problem.x;
        const integrand logarithms[] = {
            {log(x), [](long double t) { return std::log(t); }},
            {log(1 - x), [](long double t) { return std::log1p(-t); }},
            {log(1 + x), [](long double t) { return std::log1p(t); }},
        };
        const int pole = problem.between(0, 1);
        integrand f = logarithms[1] *
                      integrand{1 / (x + pole), [=](long double t) { return 1 / (t + pole); }};
        for (int weight = problem.between(3, 5); weight > 2; --weight)
            f = f * logarithms[problem.between(0, 2)];
        problem.check(f, 0, 1);
    }
}

BOOST_AUTO_TEST_CASE(zeta_values_agree_with_ginac) {
    const ex letters[] = {0, 1, -1, I, -I};
    for (unsigned seed = 0; seed < 30; ++seed) {
        random_problem problem(seed);
        const int order = 1 << (seed % 3);
        exvector word(order == 1 ? 7 : order == 2 ? 5 : 3);
        do {
            for (ex& letter : word)
                letter = letters[problem.between(0, order)];
        } while (word.front().is_equal(1) || word.back().is_zero());
        const ex call = G(lst(word.begin(), word.end()), 1);
        const auto value = risch::hyperlog::zeta_value(word);
        BOOST_REQUIRE_MESSAGE(value && !value->has(G(wild(0), wild(1))), call);
        BOOST_CHECK_MESSAGE(abs((*value - call).evalf()) < 1e-12, call << " gave " << *value);
    }
}

BOOST_AUTO_TEST_SUITE_END()
