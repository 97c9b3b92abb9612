#pragma once

#include "kernel/ball.h"

#include <cmath>
#include <vector>

namespace risch {

/// A complex double with the interface and the branches of ball. It is quick on real values.
class fast_complex {
public:
    /// From this size on a value counts as infinite.
    static constexpr double huge = 1e150;
    /// A real or imaginary part that is so much smaller than the other is rounding noise.
    static constexpr double noise = 1e-12;
    /// A sum so much smaller than its terms counts as zero, so that a hidden pole shows.
    static constexpr double cancelled = 4e-15;

    fast_complex() = default;
    explicit fast_complex(long value, long /*bits*/ = 0) : re_(static_cast<double>(value)) {}
    explicit fast_complex(std::complex<double> value, long /*bits*/ = 0)
        : re_(value.real()), im_(value.imag() == 0 ? 0 : value.imag()) {}
    explicit fast_complex(const ball& value);

    [[nodiscard]] static fast_complex indeterminate() { return of(NAN, 0); }
    [[nodiscard]] std::complex<double> to_complex() const { return {re_, im_}; }
    [[nodiscard]] ball to_ball() const { return {to_complex(), 64}; }
    /// Between the modulus and 1.5 times it.
    [[nodiscard]] double size() const { return std::fabs(re_) + std::fabs(im_); }
    [[nodiscard]] bool is_finite() const { return size() < huge; }
    [[nodiscard]] bool is_zero() const { return re_ == 0 && im_ == 0; }
    [[nodiscard]] bool is_real() const { return im_ == 0; }

    /// Without a part that is only rounding noise, so that a value on a cut stays on it.
    [[nodiscard]] fast_complex snapped() const {
        if (std::fabs(im_) <= noise * std::fabs(re_))
            return of(re_, 0);
        return std::fabs(re_) <= noise * std::fabs(im_) ? of(0, im_) : *this;
    }

    fast_complex operator-() const { return of(-re_, 0 - im_); }
    fast_complex operator+(const fast_complex& z) const { return of(re_ + z.re_, im_ + z.im_); }
    fast_complex operator-(const fast_complex& z) const { return of(re_ - z.re_, im_ - z.im_); }
    fast_complex operator*(const fast_complex& z) const {
        return of(re_ * z.re_ - im_ * z.im_, re_ * z.im_ + im_ * z.re_ + 0.0);
    }
    fast_complex operator/(const fast_complex& z) const { return *this * z.reciprocal(); }
    [[nodiscard]] fast_complex reciprocal() const {
        if (im_ == 0)
            return of(1 / re_, 0);
        const double norm = re_ * re_ + im_ * im_;
        return of(re_ / norm, -im_ / norm);
    }
    [[nodiscard]] fast_complex times_i() const { return of(-im_, re_ + 0.0); }
    [[nodiscard]] fast_complex pow(long exponent) const;
    [[nodiscard]] fast_complex pow(const fast_complex& exponent) const;

    [[nodiscard]] fast_complex real() const { return of(re_, 0); }
    [[nodiscard]] fast_complex imag() const { return of(im_, 0); }
    [[nodiscard]] fast_complex sqrt() const;
    [[nodiscard]] fast_complex exp() const;
    [[nodiscard]] fast_complex log() const;

private:
    static fast_complex of(double re, double im) {
        fast_complex z;
        z.re_ = re;
        z.im_ = im;
        return z;
    }

    double re_ = 0;
    double im_ = 0; ///< never -0
};

/// All roots, in the order of root_of, by Aberth's iteration; none if it does not settle.
[[nodiscard]] std::optional<std::vector<fast_complex>>
approximate_roots(const std::vector<fast_complex>& coefficients);

} // namespace risch
