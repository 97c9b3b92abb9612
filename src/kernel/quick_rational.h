#pragma once

#include "support/names.h"

#include <utility>

namespace risch {

/// A rational number as two of FLINT's integers. Arithmetic on short whole numbers is inline.
class quick_rational {
public:
    quick_rational(int value = 0) : top_(value) {}
    explicit quick_rational(const numeric& value);
    quick_rational(const quick_rational& other) : top_(other.top_), bottom_(other.bottom_) {
        if (is_long())
            copy(other);
    }
    quick_rational(quick_rational&& other) noexcept
        : top_(std::exchange(other.top_, 0)), bottom_(std::exchange(other.bottom_, 1)) {}
    quick_rational& operator=(const quick_rational& other) { return *this = quick_rational(other); }
    quick_rational& operator=(quick_rational&& other) noexcept {
        std::swap(top_, other.top_);
        std::swap(bottom_, other.bottom_);
        return *this;
    }
    ~quick_rational() {
        if (is_long())
            release();
    }

    [[nodiscard]] bool is_zero() const { return top_ == 0; }
    [[nodiscard]] bool is_one() const { return top_ == 1 && bottom_ == 1; }
    /// Whether the numerator or the denominator lies on the heap.
    [[nodiscard]] bool is_long() const { return top_ >= first_pointer || bottom_ >= first_pointer; }
    /// The words of the longer of the two.
    [[nodiscard]] long limbs() const;
    [[nodiscard]] int sign() const;
    [[nodiscard]] int compare(const quick_rational& other) const;
    [[nodiscard]] quick_rational numerator() const;
    [[nodiscard]] quick_rational denominator() const;
    /// For whole numbers.
    [[nodiscard]] bool divides(const quick_rational& multiple) const;
    [[nodiscard]] numeric to_numeric() const;
    /// For a whole number that fits.
    [[nodiscard]] int to_int() const { return static_cast<int>(top_); }

    quick_rational& operator+=(const quick_rational& other) {
        if (is_short_whole() && other.is_short_whole())
            top_ += other.top_;
        else
            add(other);
        return *this;
    }
    quick_rational operator*(const quick_rational& other) const {
        if (!is_short_whole() || !other.is_short_whole())
            return times(other);
        quick_rational product;
        product.top_ = top_ * other.top_;
        return product;
    }
    quick_rational operator-() const { return *this * -1; }
    quick_rational operator+(quick_rational other) const { return other += *this; }
    quick_rational operator-(const quick_rational& other) const { return *this + -other; }
    /// Throws gave_up for a divisor of zero.
    quick_rational operator/(const quick_rational& other) const;
    [[nodiscard]] quick_rational pow(int exponent) const;
    bool operator==(const quick_rational& other) const { return compare(other) == 0; }
    bool operator<(const quick_rational& other) const { return compare(other) < 0; }

    /// The numerator as an fmpz, for the kernel alone.
    [[nodiscard]] long* raw() { return &top_; }
    [[nodiscard]] const long* raw() const { return &top_; }

private:
    /// From here on an fmpz is a pointer.
    static constexpr long first_pointer = 1L << 62;
    static constexpr long short_end = 1L << 31;

    [[nodiscard]] bool is_short_whole() const {
        return bottom_ == 1 && top_ < short_end && top_ > -short_end;
    }
    void copy(const quick_rational& other);
    void release();
    void add(const quick_rational& other);
    [[nodiscard]] quick_rational times(const quick_rational& other) const;

    long top_ = 0;
    long bottom_ = 1;
};

} // namespace risch
