#pragma once

#include "support/names.h"

#include <bitset>
#include <vector>

namespace risch {

class ring;
class packed_fraction;

/// A variable of a ring, by its index.
using variable = int;
constexpr int most_variables = 512;
using variable_set = std::bitset<most_variables>;

/// The variables of a set, ascending.
[[nodiscard]] std::vector<variable> members(const variable_set& set);

/// An element of the field of a ring: an immutable expression that holds FLINT's form.
///
/// It is kept canonical, so == decides equality: a quotient of coprime polynomials over the
/// integers, with the numerator reduced by the minimal polynomials of the algebraic variables, and
/// the denominator free of them and with a positive leading coefficient. Rational numbers belong to
/// every ring; elements of two rings must not meet, and none may be used after its ring is gone.
class element {
public:
    element();
    element(long integer); // NOLINT(google-explicit-constructor): integers mix in formulas
    explicit element(const numeric& rational);
    explicit element(ex packed) : packed_(std::move(packed)) {}

    [[nodiscard]] bool is_zero() const;
    [[nodiscard]] bool is_one() const;
    [[nodiscard]] bool is_rational() const;
    [[nodiscard]] bool is_integer() const;
    /// The value of a rational element.
    [[nodiscard]] numeric to_rational() const;

    /// Polynomials over the integers.
    [[nodiscard]] element numerator() const;
    [[nodiscard]] element denominator() const;

    /// The variables that are written in the element.
    [[nodiscard]] const variable_set& variables() const;
    [[nodiscard]] bool has(variable v) const { return variables()[static_cast<size_t>(v)]; }
    [[nodiscard]] bool has_any(const variable_set& set) const { return (variables() & set).any(); }

    /// The highest and the lowest power of v in the numerator; -1 for zero.
    [[nodiscard]] long degree(variable v) const;
    [[nodiscard]] long low_degree(variable v) const;
    /// The terms of numerator and denominator together: a measure of size.
    [[nodiscard]] long term_count() const;
    /// The sign of the numerator's leading coefficient; variable 0 is the most significant.
    [[nodiscard]] int leading_sign() const;

    /// Throws std::overflow_error for zero, and gave_up where the ring's guard objects.
    [[nodiscard]] element inverse() const;
    [[nodiscard]] element pow(long exponent) const;

    /// Null for a rational number.
    [[nodiscard]] const ring* owner() const;
    /// For the kernel's own use.
    [[nodiscard]] const packed_fraction& packed() const;

private:
    ex packed_;
};

using elements = std::vector<element>;

[[nodiscard]] element operator-(const element& a);
[[nodiscard]] element operator+(const element& a, const element& b);
[[nodiscard]] element operator-(const element& a, const element& b);
[[nodiscard]] element operator*(const element& a, const element& b);
[[nodiscard]] element operator/(const element& a, const element& b);
element& operator+=(element& a, const element& b);
element& operator-=(element& a, const element& b);
element& operator*=(element& a, const element& b);
element& operator/=(element& a, const element& b);
[[nodiscard]] bool operator==(const element& a, const element& b);
[[nodiscard]] bool operator!=(const element& a, const element& b);
/// An arbitrary order that is the same on every run, for maps.
[[nodiscard]] bool operator<(const element& a, const element& b);
std::ostream& operator<<(std::ostream& out, const element& a);

/// Adds in a balanced tree, which keeps long sums cheap.
[[nodiscard]] element sum(elements terms);

/// The derivative of the written form by v; algebraic variables count as independent.
[[nodiscard]] element partial_derivative(const element& a, variable v);

/// The written form with v replaced. Throws std::overflow_error if the denominator vanishes.
[[nodiscard]] element substitute(const element& a, variable v, const element& value);
/// Several variables at once. The values may lie in another ring if every variable of a has one.
[[nodiscard]] element substitute(const element& a, const std::map<variable, element>& values);

/// For polynomials over the integers, content included; algebraic variables count as independent.
[[nodiscard]] element gcd(const element& a, const element& b);
[[nodiscard]] element lcm(const element& a, const element& b);

struct monomial_term {
    std::vector<long> exponents; ///< one for each chosen variable, in their order
    element coefficient;
};

/// a = sum of coefficient * monomial in the chosen variables, which the denominator must lack.
/// The terms come in descending lexicographic order of their exponents.
[[nodiscard]] std::vector<monomial_term> split_by_monomials(const element& a,
                                                            const std::vector<variable>& chosen);

/// The expanded numerator over the expanded denominator, each variable replaced by its value.
[[nodiscard]] ex to_expression(const element& a);

} // namespace risch
