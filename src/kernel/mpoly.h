#pragma once

#include "kernel/element.h"
#include "kernel/integer.h"

#include <flint/fmpz_mpoly.h>
#include <flint/mpoly.h>
#include <optional>

namespace risch {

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
    /// The words that hold the exponents of a term.
    [[nodiscard]] long words() const {
        return mpoly_words_per_exp_sp(value_.bits, context()->minfo);
    }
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
    [[nodiscard]] long total_degree() const;
    /// Appends a term of source, with the powers of some variables lowered. The caller keeps order.
    void append(const mpoly& source, long term, const std::vector<variable>& lowered,
                const std::vector<long>& by);
    void negate();

private:
    mutable fmpz_mpoly_struct value_;
    mutable int width_;
};

/// The least width that has room for v.
[[nodiscard]] int width_for(variable v);

/// Gives both the same width.
void align(const mpoly& a, const mpoly& b);

[[nodiscard]] mpoly operator+(const mpoly& a, const mpoly& b);
[[nodiscard]] mpoly operator-(const mpoly& a, const mpoly& b);
[[nodiscard]] mpoly operator*(const mpoly& a, const mpoly& b);
/// a/b, where b divides a.
[[nodiscard]] mpoly operator/(const mpoly& a, const mpoly& b);
/// a/b; none unless b divides a.
[[nodiscard]] std::optional<mpoly> exact_quotient(const mpoly& a, const mpoly& b);
[[nodiscard]] int compare(const mpoly& a, const mpoly& b);
[[nodiscard]] mpoly power(const mpoly& a, long exponent);
[[nodiscard]] mpoly derivative(const mpoly& a, variable v);
[[nodiscard]] mpoly resultant(const mpoly& a, const mpoly& b, variable v);

/// The greatest degree in any one variable.
[[nodiscard]] double highest_degree(const mpoly& p);

/// The coefficients of the powers of one variable.
using powers_of = std::map<long, mpoly>;
[[nodiscard]] powers_of coefficients_in(const mpoly& p, variable v);
[[nodiscard]] mpoly from_coefficients(const powers_of& coefficients, variable v);
[[nodiscard]] mpoly leading_coefficient(const mpoly& p, variable v);

/// These have positive leading coefficients, and spend no effort.
[[nodiscard]] mpoly gcd(const mpoly& a, const mpoly& b);
[[nodiscard]] mpoly term_content(const mpoly& p);
[[nodiscard]] mpoly content_in(const mpoly& p, variable v);
[[nodiscard]] mpoly primitive_part(const mpoly& p, variable v);

/// a = gcd * first and b = gcd * second; the gcd has a positive leading coefficient.
struct gcd_parts {
    mpoly gcd;
    mpoly first;
    mpoly second;
};
[[nodiscard]] gcd_parts split_gcd(const mpoly& a, const mpoly& b);

} // namespace risch
