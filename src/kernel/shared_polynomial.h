#pragma once

#include "kernel/quick_rational.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace risch {

class mpoly;

/// A polynomial over the integers in at most 64 variables, which is cheap to copy. Its memory is
/// counted by support/meter.h.
class shared_polynomial {
public:
    static constexpr int most_variables = 64;

    shared_polynomial() = default; ///< one
    explicit shared_polynomial(const quick_rational& whole);
    [[nodiscard]] static shared_polynomial generator(int v);

    [[nodiscard]] long length() const;
    [[nodiscard]] bool is_zero() const { return length() == 0; }
    [[nodiscard]] bool is_one() const { return !value_; }
    /// A bit for each.
    [[nodiscard]] std::uint64_t variables() const;
    [[nodiscard]] int degree(int v) const;
    [[nodiscard]] int exponent(long term, int v) const;
    [[nodiscard]] quick_rational coefficient(long term) const;
    /// Those of the powers of v, the constant one first.
    [[nodiscard]] std::vector<shared_polynomial> coefficients(int v) const;
    /// The value at a fixed point with whole coordinates: that of a divisor divides it.
    [[nodiscard]] quick_rational fingerprint() const;

    shared_polynomial operator+(const shared_polynomial& other) const;
    shared_polynomial operator*(const shared_polynomial& other) const;
    bool operator<(const shared_polynomial& other) const;
    [[nodiscard]] shared_polynomial pow(int exponent) const;
    [[nodiscard]] shared_polynomial derivative(int v) const;
    /// None unless the division is exact.
    [[nodiscard]] std::optional<shared_polynomial> over(const shared_polynomial& divisor) const;

    /// The greatest term that divides all terms, with the sign of the first.
    [[nodiscard]] shared_polynomial common_term() const;
    /// The irreducible factors and their exponents, if the common term is one.
    [[nodiscard]] std::vector<std::pair<shared_polynomial, int>> factors() const;

private:
    struct counted;

    explicit shared_polynomial(mpoly&& value);

    std::shared_ptr<const counted> value_;
};

} // namespace risch
