#pragma once

#include "field/tower.h"
#include "kernel/ball.h"
#include "kernel/modular.h"

/// Points of a tower, and the numbers that elements take there. A point gives independent values to
/// the transcendental generators.
namespace risch {

/// A number modulo a prime. A division by zero throws bad_reduction.
struct modular_number {
    word value;
    word prime;

    [[nodiscard]] modular_number like(long n) const {
        const auto modulus = static_cast<long>(prime);
        return {static_cast<word>((n % modulus + modulus) % modulus), prime};
    }
    [[nodiscard]] bool is_zero() const { return value == 0; }
    [[nodiscard]] bool is_certainly_nonzero() const { return value != 0; }
    modular_number operator+(const modular_number& b) const {
        return {value + b.value - (value + b.value >= prime ? prime : 0), prime};
    }
    modular_number operator*(const modular_number& b) const {
        return {value * b.value % prime, prime};
    }
    modular_number operator/(const modular_number& b) const {
        return *this * modular_number{power_modulo(b.value, -1, prime), prime};
    }
};

struct ball_number {
    ball value;

    [[nodiscard]] ball_number like(long n) const { return {ball(n, value.bits())}; }
    [[nodiscard]] bool is_zero() const { return value.is_zero(); }
    [[nodiscard]] bool is_certainly_nonzero() const {
        return value.is_finite() && !value.contains_zero();
    }
    ball_number operator+(const ball_number& b) const { return {value + b.value}; }
    ball_number operator*(const ball_number& b) const { return {value * b.value}; }
    ball_number operator/(const ball_number& b) const { return {value / b.value}; }
};

/// Calls work at points modulo successive primes until it has returned `times` times without a
/// bad_reduction. False if too few primes suit the algebraic numbers. Opaque constants are generic.
bool at_modular_points(const tower& whole, const variable_set& used, int times,
                       const std::function<void(const specialization&)>& work);

/// A point at which the constants have their true values, for those of x and the parameters at the
/// place. The generators, and constants that have no value, are generic.
class numeric_point {
public:
    numeric_point(const tower& whole, const variable_set& used, const exmap& place, long bits);
    [[nodiscard]] ball_number operator()(const element& a) const;

private:
    [[nodiscard]] ball value_of(const element& p) const;

    long bits_;
    std::map<variable, ball> values_;
};

/// Sample points for the constants among the variables: one, or if some are only locally constant,
/// points all along the real line.
[[nodiscard]] std::vector<exmap> places_for(const variable_set& used, const tower& whole);

/// Whether the variables rest on a constant whose relations are not known.
[[nodiscard]] bool has_opaque(const variable_set& used, const tower& whole);

/// Whether a polynomial in the generators has a coefficient that is certainly not zero.
[[nodiscard]] bool is_surely_nonzero(const element& p, const tower& whole);

} // namespace risch
