#include "numeric/fast_complex.h"

#include <algorithm>

namespace risch {

fast_complex::fast_complex(const ball& value)
    : fast_complex(value.is_finite() ? value.to_complex() : std::complex<double>(NAN)) {}

fast_complex fast_complex::pow(long exponent) const {
    if (exponent == 2)
        return *this * *this;
    fast_complex square = exponent < 0 ? reciprocal() : *this;
    if (exponent == -1)
        return square;
    fast_complex result(1);
    for (long rest = std::labs(exponent); rest > 0; rest /= 2) {
        if (rest % 2 == 1)
            result = result * square;
        square = square * square;
    }
    return result;
}

fast_complex fast_complex::pow(const fast_complex& exponent) const {
    if (!is_real() || !exponent.is_real())
        return (exponent * log()).exp();
    const double modulus = std::pow(std::fabs(re_), exponent.re_);
    return re_ >= 0 ? of(modulus, 0)
                    : fast_complex(std::complex<double>{modulus * std::cos(M_PI * exponent.re_),
                                                        modulus * std::sin(M_PI * exponent.re_)});
}

fast_complex fast_complex::sqrt() const {
    if (!is_real())
        return fast_complex(std::sqrt(to_complex()));
    return re_ >= 0 ? of(std::sqrt(re_), 0) : of(0, std::sqrt(-re_));
}

fast_complex fast_complex::exp() const {
    return is_real() ? of(std::exp(re_), 0) : fast_complex(std::exp(to_complex()));
}

fast_complex fast_complex::log() const {
    return is_real() ? of(std::log(std::fabs(re_)), re_ < 0 ? M_PI : 0)
                     : fast_complex(std::log(to_complex()));
}

namespace {

/// Moves each root once; returns the largest relative step.
double aberth_sweep(const std::vector<fast_complex>& coefficients,
                    std::vector<fast_complex>& roots) {
    double largest = 0;
    for (fast_complex& z : roots) {
        fast_complex value;
        fast_complex slope;
        for (auto c = coefficients.rbegin(); c != coefficients.rend(); ++c) {
            slope = slope * z + value;
            value = value * z + *c;
        }
        fast_complex repulsion;
        for (const fast_complex& other : roots)
            if (&other != &z)
                repulsion = repulsion + (z - other).reciprocal();
        const fast_complex step = value / (slope - value * repulsion);
        z = z - step;
        largest = step.is_finite() ? std::max(largest, step.size() / (z.size() + 1e-30)) : INFINITY;
    }
    return largest;
}

bool precedes(const fast_complex& a, const fast_complex& b) {
    if (a.is_real() != b.is_real())
        return a.is_real();
    const std::complex<double> difference = (a - b).to_complex();
    const bool is_tie = !a.is_real() && std::fabs(difference.real()) <= 1e-10 * a.size();
    return (is_tie ? difference.imag() : difference.real()) < 0;
}

} // namespace

std::optional<std::vector<fast_complex>>
approximate_roots(const std::vector<fast_complex>& coefficients) {
    const auto degree = static_cast<double>(coefficients.size() - 1);
    const double radius =
        std::pow((coefficients.front() / coefficients.back()).size() + 1e-9, 1 / degree);
    std::vector<fast_complex> roots(coefficients.size() - 1);
    for (std::size_t i = 0; i < roots.size(); ++i)
        roots[i] =
            fast_complex(std::polar(radius, 0.4 + 2 * M_PI * static_cast<double>(i) / degree));
    for (int sweep = 0; sweep < 100; ++sweep) {
        if (aberth_sweep(coefficients, roots) > 1e-9)
            continue;
        for (fast_complex& root : roots)
            root = root.snapped();
        std::stable_sort(roots.begin(), roots.end(), precedes);
        return roots;
    }
    return std::nullopt;
}

} // namespace risch
