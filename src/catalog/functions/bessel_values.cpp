#include "catalog/functions/bessel_values.h"

#include <cmath>

namespace risch {

namespace {

using complex = std::complex<double>;

/// Within these bounds the continued fractions of the standard library converge, and do not throw.
constexpr double highest_quick_order = 30;
constexpr double least_quick_argument = 1e-150;

/// From here on Hankel's expansions have all digits.
bool is_far(double n, double x) {
    return x > 20 + n * n / 2;
}

/// The sum over k of a_k(n) * w^k: DLMF 10.17.1.
complex hankel_series(double n, complex w) {
    complex term = 1;
    complex sum = 1;
    for (int k = 1; k < 40 && std::norm(term) > 1e-34; ++k) {
        term *= w * ((4 * n * n - (2 * k - 1) * (2 * k - 1)) / (8 * k));
        sum += term;
    }
    return sum;
}

/// The four functions near 0, for n >= 0. Not every standard library has them.
struct near_values {
#ifdef __cpp_lib_math_special_functions
    static double j(double n, double x) {
        return std::cyl_bessel_j(n, x);
    }
    static double y(double n, double x) {
        return std::cyl_neumann(n, x);
    }
    static double i(double n, double x) {
        return std::cyl_bessel_i(n, x);
    }
    static double k(double n, double x) {
        return std::cyl_bessel_k(n, x);
    }
#else
    static double j(double /*n*/, double /*x*/) {
        return NAN;
    }
    static constexpr auto y = j, i = j, k = j;
#endif
};

/// J + I*Y far out.
complex hankel(double n, double x) {
    return std::polar(std::sqrt(2 / (M_PI * x)), x - M_PI * (2 * n + 1) / 4) *
           hankel_series(n, {0, 1 / x});
}

template <class Rule> std::optional<complex> where_quick(const double_arguments& a, Rule rule) {
    const double n = a[0].real();
    const double x = a[1].real();
    // The formulas of reflection cancel at a negative order that is whole, or half of that.
    if (a[0].imag() != 0 || a[1].imag() != 0 || std::fabs(n) > highest_quick_order ||
        x < least_quick_argument || (n < 0 && !is_far(n, x) && std::fmod(2 * n, 1) == 0))
        return std::nullopt;
    const double value = rule(n, x);
    return std::isnan(value) ? std::nullopt : std::optional<complex>(value);
}

} // namespace

std::optional<complex> quick_bessel_j(const double_arguments& a) {
    return where_quick(a, [](double n, double x) {
        return is_far(n, x) ? hankel(n, x).real()
               : n >= 0     ? near_values::j(n, x)
                            : std::cos(M_PI * n) * near_values::j(-n, x) +
                              std::sin(M_PI * n) * near_values::y(-n, x);
    });
}

std::optional<complex> quick_bessel_y(const double_arguments& a) {
    return where_quick(a, [](double n, double x) {
        return is_far(n, x) ? hankel(n, x).imag()
               : n >= 0     ? near_values::y(n, x)
                            : std::cos(M_PI * n) * near_values::y(-n, x) -
                              std::sin(M_PI * n) * near_values::j(-n, x);
    });
}

std::optional<complex> quick_bessel_i(const double_arguments& a) {
    return where_quick(a, [](double n, double x) {
        if (is_far(n, x))
            return std::exp(x) / std::sqrt(2 * M_PI * x) * hankel_series(n, -1 / x).real();
        return near_values::i(std::fabs(n), x) -
               (n < 0 ? 2 / M_PI * std::sin(M_PI * n) * near_values::k(-n, x) : 0);
    });
}

std::optional<complex> quick_bessel_k(const double_arguments& a) {
    return where_quick(a, [](double n, double x) {
        return is_far(n, x)
                   ? std::exp(-x) * std::sqrt(M_PI / (2 * x)) * hankel_series(n, 1 / x).real()
                   : near_values::k(std::fabs(n), x);
    });
}

} // namespace risch
