#pragma once

#include "support/names.h"

#include <flint/flint.h>
#include <flint/fmpz.h>

namespace risch {

/// An owned FLINT integer.
class integer {
public:
    integer() { fmpz_init(value_); }
    explicit integer(const numeric& whole);
    ~integer() { fmpz_clear(value_); }
    integer(const integer&) = delete;
    integer(integer&& other) noexcept : integer() { fmpz_swap(value_, other.value_); }
    integer& operator=(const integer&) = delete;
    integer& operator=(integer&& other) noexcept {
        fmpz_swap(value_, other.value_);
        return *this;
    }

    [[nodiscard]] fmpz* raw() { return value_; }
    [[nodiscard]] const fmpz* raw() const { return value_; }

private:
    fmpz_t value_;
};

[[nodiscard]] numeric to_numeric(const fmpz* whole);

/// Bounds on the time that GMP takes for operands of so many limbs.
[[nodiscard]] double product_seconds(double m, double n);
[[nodiscard]] double gcd_seconds(double m, double n);

/// The limbs of the longest of so many integers; at least 1.
[[nodiscard]] double limbs_of(const fmpz* first, long count = 1);

} // namespace risch
