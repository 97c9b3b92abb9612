#include "numeric/quick_quadrature.h"

#include <boost/test/unit_test.hpp>

#include <cmath>

namespace {

bool gives(double (*f)(double), double from, double to, double expected) {
    const auto found = risch::quick_integral(
        [f](double x) { return std::optional<std::complex<double>>(f(x)); }, from, to);
    return found && std::abs(found->value - expected) < 1e-6 * std::abs(expected);
}

} // namespace

BOOST_AUTO_TEST_CASE(quadrature_in_doubles_takes_ends_waves_and_far_peaks) {
    BOOST_CHECK(gives([](double x) { return std::log(x) / std::sqrt(x); }, 1, 0, 4));
    BOOST_CHECK(gives([](double x) { return std::fabs(x - 0.3); }, 0, 1, 0.29));
    BOOST_CHECK(gives([](double x) { return std::sin(x) / x; }, 0, HUGE_VAL, M_PI / 2));
    BOOST_CHECK(
        gives([](double x) { return std::pow(std::sin(x) / x, 2); }, -HUGE_VAL, HUGE_VAL, M_PI));
    BOOST_CHECK(gives([](double x) { return std::pow(x, -1.25); }, 1, HUGE_VAL, 4));
    BOOST_CHECK(gives([](double x) { return std::exp(-std::pow((x - 60) / 9, 2)); }, 0, HUGE_VAL,
                      9 * std::sqrt(M_PI)));
}

BOOST_AUTO_TEST_CASE(quadrature_in_doubles_tells_where_it_misses_mass) {
    const auto steep = [](double x) {
        return std::optional<std::complex<double>>(std::pow(1 - x, -0.95));
    };
    const auto found = risch::quick_integral(steep, 0, 1);
    BOOST_CHECK(!found || found->edge > 1e-3);
}
