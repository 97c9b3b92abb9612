#pragma once

#include "kernel/element.h"

#include <climits>
#include <optional>

namespace risch {

/// A dense polynomial in one unnamed variable over the field of a ring.
class polynomial {
public:
    polynomial() = default;
    polynomial(const element& constant); // NOLINT(google-explicit-constructor): mixes in formulas
    /// The coefficients from degree 0 upward.
    explicit polynomial(elements coefficients);
    /// a as a polynomial in v, which its denominator must lack.
    polynomial(const element& a, variable v);
    [[nodiscard]] static polynomial monomial(const element& coefficient, long degree);

    /// -1 for zero.
    [[nodiscard]] long degree() const { return static_cast<long>(coefficients_.size()) - 1; }
    [[nodiscard]] bool is_zero() const { return coefficients_.empty(); }
    /// Zero outside the range.
    [[nodiscard]] const element& operator[](long power) const;
    [[nodiscard]] const element& leading() const { return (*this)[degree()]; }
    [[nodiscard]] const elements& coefficients() const { return coefficients_; }
    /// The variables written in the coefficients.
    [[nodiscard]] variable_set variables() const;

    [[nodiscard]] polynomial monic() const;
    [[nodiscard]] polynomial derivative() const;
    [[nodiscard]] polynomial pow(long exponent) const;
    /// The value at a point; at ring.get(v) this is the polynomial as an element.
    [[nodiscard]] element at(const element& point) const;
    [[nodiscard]] polynomial composed_with(const polynomial& inner) const;
    [[nodiscard]] polynomial mapped(const std::function<element(const element&)>& rule) const;

private:
    elements coefficients_;
};

[[nodiscard]] polynomial operator-(const polynomial& a);
[[nodiscard]] polynomial operator+(const polynomial& a, const polynomial& b);
[[nodiscard]] polynomial operator-(const polynomial& a, const polynomial& b);
[[nodiscard]] polynomial operator*(const polynomial& a, const polynomial& b);
/// Quotient and remainder of Euclidean division.
[[nodiscard]] polynomial operator/(const polynomial& a, const polynomial& b);
[[nodiscard]] polynomial operator%(const polynomial& a, const polynomial& b);
[[nodiscard]] bool operator==(const polynomial& a, const polynomial& b);

struct division {
    polynomial quotient;
    polynomial remainder;
};
[[nodiscard]] division divide(const polynomial& a, const polynomial& b);

/// Monic; zero only if both are.
[[nodiscard]] polynomial gcd(const polynomial& a, const polynomial& b);

struct bezout {
    polynomial gcd; ///< monic, and equal to s*a + t*b
    polynomial s;
    polynomial t;
};
[[nodiscard]] bezout extended_gcd(const polynomial& a, const polynomial& b);

/// s with s*a = 1 modulo m; none if a and m have a common factor.
[[nodiscard]] std::optional<polynomial> inverse_modulo(const polynomial& a, const polynomial& m);

[[nodiscard]] element resultant(const polynomial& a, const polynomial& b);

/// The sum of a(r) over the roots r of m, with multiplicity.
[[nodiscard]] element trace_modulo(const polynomial& a, const polynomial& m);

/// The monic polynomial of least degree that vanishes at a modulo m; zero if that is above `most`.
[[nodiscard]] polynomial minimal_polynomial(const polynomial& a, const polynomial& m,
                                            long most = LONG_MAX);

struct polynomial_fraction {
    polynomial numerator;
    polynomial denominator; ///< monic
};

/// a in lowest terms in v over the whole field, algebraic variables included; none of those in a
/// may depend on v.
[[nodiscard]] polynomial_fraction as_fraction(const element& a, variable v);

} // namespace risch
