#pragma once

#include "kernel/element.h"

#include <flint/fmpz_mpoly.h>

namespace risch {

/// An owned FLINT integer.
class integer {
public:
    integer() { fmpz_init(value_); }
    explicit integer(const GiNaC::numeric& whole);
    ~integer() { fmpz_clear(value_); }
    integer(const integer&) = delete;
    integer& operator=(const integer&) = delete;

    [[nodiscard]] fmpz* raw() { return value_; }

private:
    fmpz_t value_;
};

[[nodiscard]] GiNaC::numeric to_numeric(const fmpz* whole);

/// An owned FLINT polynomial over the integers, in lexicographic order. It has room for 8 << width
/// variables, and widens when it meets a wider one.
class mpoly {
public:
    explicit mpoly(int width = 0);
    explicit mpoly(const fmpz* constant);
    [[nodiscard]] static mpoly constant(long value);
    [[nodiscard]] static mpoly generator(variable v);
    ~mpoly();
    mpoly(const mpoly& other);
    mpoly(mpoly&& other) noexcept;
    mpoly& operator=(mpoly other) noexcept;

    [[nodiscard]] fmpz_mpoly_struct* raw() { return &value_; }
    [[nodiscard]] const fmpz_mpoly_struct* raw() const { return &value_; }
    [[nodiscard]] const fmpz_mpoly_ctx_struct* context() const;
    [[nodiscard]] int width() const { return width_; }
    [[nodiscard]] int room() const { return 8 << width_; }
    /// Keeps the value.
    void widen(int width) const;

    [[nodiscard]] long length() const { return value_.length; }
    [[nodiscard]] bool is_zero() const { return value_.length == 0; }
    [[nodiscard]] bool is_constant() const;
    [[nodiscard]] bool is_one() const { return is_constant() && fmpz_is_one(leading()); }
    /// The first coefficient; zero for zero.
    [[nodiscard]] const fmpz* leading() const;
    [[nodiscard]] variable_set variables() const;
    [[nodiscard]] long exponent(long term, variable v) const;
    [[nodiscard]] long degree(variable v) const;
    /// Appends a term of source, with the powers of some variables lowered. The caller keeps order.
    void append(const mpoly& source, long term, const std::vector<variable>& lowered,
                const std::vector<long>& by);
    void negate();

private:
    mutable fmpz_mpoly_struct value_;
    mutable int width_;
};

/// Gives both the same width.
void align(const mpoly& a, const mpoly& b);

[[nodiscard]] mpoly operator+(const mpoly& a, const mpoly& b);
[[nodiscard]] mpoly operator-(const mpoly& a, const mpoly& b);
[[nodiscard]] mpoly operator*(const mpoly& a, const mpoly& b);
[[nodiscard]] int compare(const mpoly& a, const mpoly& b);
[[nodiscard]] mpoly power(const mpoly& a, long exponent);
[[nodiscard]] mpoly derivative(const mpoly& a, variable v);
[[nodiscard]] mpoly resultant(const mpoly& a, const mpoly& b, variable v);

/// a = gcd * first and b = gcd * second; the gcd has a positive leading coefficient.
struct gcd_parts {
    mpoly gcd;
    mpoly first;
    mpoly second;
};
[[nodiscard]] gcd_parts split_gcd(const mpoly& a, const mpoly& b);

} // namespace risch
