#include "numeric/fast_complex.h"

#include <algorithm>

namespace risch {

fast_complex::fast_complex(const ball& value)
    : fast_complex(value.is_finite() ? value.to_complex() : std::complex<double>(NAN)) {}

fast_complex fast_complex::pow(long exponent) const {
    fast_complex square = exponent < 0 ? reciprocal() : *this;
    fast_complex result(1);
    for (long rest = std::labs(exponent); rest > 0; rest /= 2) {
        if (rest % 2 == 1)
            result = result * square;
        square = square * square;
    }
    return result;
}

fast_complex fast_complex::pow(const fast_complex& exponent) const {
    if (is_real() && exponent.is_real() && re_ >= 0)
        return of(std::pow(re_, exponent.re_), 0);
    return (exponent * log()).exp();
}

fast_complex fast_complex::csgn() const {
    const double part = re_ != 0 ? re_ : im_;
    return fast_complex(part > 0 ? 1 : part < 0 ? -1 : 0);
}

std::complex<double> fast_complex::beside_real_cut() const {
    return {re_, im_ == 0 && re_ > 0 ? -0.0 : im_};
}

std::complex<double> fast_complex::beside_imaginary_cut() const {
    return {re_ == 0 ? std::copysign(0.0, im_) : re_, im_};
}

fast_complex fast_complex::sqrt() const {
    return is_real() && re_ >= 0 ? of(std::sqrt(re_), 0) : fast_complex(std::sqrt(to_complex()));
}

fast_complex fast_complex::exp() const {
    return is_real() ? of(std::exp(re_), 0) : fast_complex(std::exp(to_complex()));
}

fast_complex fast_complex::log() const {
    return is_real() && re_ >= 0 ? of(std::log(re_), 0) : fast_complex(std::log(to_complex()));
}

fast_complex fast_complex::sin() const {
    return is_real() ? of(std::sin(re_), 0) : fast_complex(std::sin(to_complex()));
}

fast_complex fast_complex::cos() const {
    return is_real() ? of(std::cos(re_), 0) : fast_complex(std::cos(to_complex()));
}

fast_complex fast_complex::tan() const {
    return is_real() ? of(std::tan(re_), 0) : fast_complex(std::tan(to_complex()));
}

fast_complex fast_complex::sinh() const {
    return is_real() ? of(std::sinh(re_), 0) : fast_complex(std::sinh(to_complex()));
}

fast_complex fast_complex::cosh() const {
    return is_real() ? of(std::cosh(re_), 0) : fast_complex(std::cosh(to_complex()));
}

fast_complex fast_complex::tanh() const {
    return is_real() ? of(std::tanh(re_), 0) : fast_complex(std::tanh(to_complex()));
}

fast_complex fast_complex::asin() const {
    return is_real() && size() <= 1 ? of(std::asin(re_), 0)
                                    : fast_complex(std::asin(beside_real_cut()));
}

fast_complex fast_complex::acos() const {
    return is_real() && size() <= 1 ? of(std::acos(re_), 0)
                                    : fast_complex(std::acos(beside_real_cut()));
}

fast_complex fast_complex::atan() const {
    return is_real() ? of(std::atan(re_), 0) : fast_complex(std::atan(beside_imaginary_cut()));
}

fast_complex fast_complex::asinh() const {
    return is_real() ? of(std::asinh(re_), 0) : fast_complex(std::asinh(beside_imaginary_cut()));
}

fast_complex fast_complex::acosh() const {
    return is_real() && re_ >= 1 ? of(std::acosh(re_), 0) : fast_complex(std::acosh(to_complex()));
}

fast_complex fast_complex::atanh() const {
    return is_real() && size() <= 1 ? of(std::atanh(re_), 0)
                                    : fast_complex(std::atanh(beside_real_cut()));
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
