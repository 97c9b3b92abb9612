#pragma once

#include "support/names.h"

#include <complex>
#include <optional>

namespace risch {

/// A rectangle that is certain to hold a complex number (Arb's acb). A result is computed at the
/// larger precision of its operands. Nothing throws: at a pole the result is not finite. Functions
/// take GiNaC's principal branches, and on a cut GiNaC's side of it; ball_functions.h has more.
class ball {
public:
    ball(); ///< exactly zero
    explicit ball(long value, long bits = 0);
    ball(const numeric& value, long bits);
    ball(std::complex<double> value, long bits);
    ball(const ball& other);
    ball(ball&& other) noexcept;
    ball& operator=(const ball& other);
    ball& operator=(ball&& other) noexcept;
    ~ball();

    [[nodiscard]] static ball pi(long bits);
    [[nodiscard]] static ball euler(long bits);
    [[nodiscard]] static ball catalan(long bits);
    [[nodiscard]] static ball indeterminate();

    [[nodiscard]] long bits() const { return bits_; }
    [[nodiscard]] ball with_bits(long bits) const;
    /// The centre, as a float of GiNaC's current Digits. The ball must be finite.
    [[nodiscard]] numeric to_numeric() const;
    [[nodiscard]] std::complex<double> to_complex() const;
    /// The integer in the ball, if it holds exactly one.
    [[nodiscard]] std::optional<numeric> unique_integer() const;

    [[nodiscard]] bool is_finite() const;
    [[nodiscard]] bool is_zero() const; ///< exactly
    [[nodiscard]] bool is_real() const; ///< the imaginary part is exactly zero
    [[nodiscard]] bool contains_zero() const;
    [[nodiscard]] bool overlaps(const ball& other) const;
    /// The sign of the real part, if it is certain.
    [[nodiscard]] std::optional<int> real_sign() const;
    /// The number of correct leading bits; not positive if there is none.
    [[nodiscard]] long accuracy() const;
    /// Every point is below 2^magnitude in size, and the radius below 2^radius_magnitude.
    [[nodiscard]] long magnitude() const;
    [[nodiscard]] long radius_magnitude() const;

    [[nodiscard]] ball midpoint() const;
    /// The radius grown by the size of error.
    [[nodiscard]] ball widened(const ball& error) const;
    /// The smallest ball that holds both: an interval, for two real numbers.
    [[nodiscard]] ball joined(const ball& other) const;
    /// A part that cannot be told from zero and is tiny beside the other made exactly zero. This is
    /// not rigorous; it keeps a value that lies on a branch cut there.
    [[nodiscard]] ball snapped() const;

    ball operator-() const;
    ball operator+(const ball& other) const;
    ball operator-(const ball& other) const;
    ball operator*(const ball& other) const;
    ball operator/(const ball& other) const;
    [[nodiscard]] ball times_i() const;
    [[nodiscard]] ball times_two_to(long exponent) const;
    [[nodiscard]] ball pow(long exponent) const;
    [[nodiscard]] ball pow(const ball& exponent) const;

    [[nodiscard]] ball real() const;
    [[nodiscard]] ball imag() const;
    [[nodiscard]] ball conjugate() const;
    [[nodiscard]] ball abs() const;
    [[nodiscard]] ball csgn() const;
    [[nodiscard]] ball sqrt() const;
    [[nodiscard]] ball exp() const;
    [[nodiscard]] ball log() const;
    [[nodiscard]] ball sinh() const;
    [[nodiscard]] ball cosh() const;

    /// The acb_struct, for the kernel alone.
    [[nodiscard]] void* raw() { return storage_; }
    [[nodiscard]] const void* raw() const { return storage_; }

private:
    alignas(8) unsigned char storage_[96];
    long bits_ = 0;
};

} // namespace risch
