#pragma once

#include "hyperlog/engine/combination.h"
#include "kernel/ball.h"

#include <tuple>

namespace risch::hyperlog::engine {

/// real + imaginary * I * sqrt(radicand), where the radicand is 1 or 3: a number of the field of
/// the fourth or of the sixth roots of unity. Operands must lie in one of them.
struct quadratic_number {
    rational real;
    rational imaginary;
    int radicand; ///< 0 for a rational number

    quadratic_number(rational a = 0, rational b = 0, int d = 0)
        : real(std::move(a)), imaginary(std::move(b)), radicand(imaginary.is_zero() ? 0 : d) {}
    quadratic_number(int whole) : quadratic_number(rational(whole)) {}

    [[nodiscard]] bool is_zero() const { return real.is_zero() && radicand == 0; }
    [[nodiscard]] rational norm() const { return real * real + imaginary * imaginary * radicand; }
    [[nodiscard]] quadratic_number conjugate() const { return {real, -imaginary, radicand}; }
    [[nodiscard]] ball to_ball(long bits) const {
        const ball first(real.to_numeric(), bits);
        return radicand == 0 ? first
                             : first + ball(imaginary.to_numeric(), bits) *
                                           ball(radicand, bits).sqrt().times_i();
    }

    friend quadratic_number operator+(const quadratic_number& a, const quadratic_number& b) {
        return {a.real + b.real, a.imaginary + b.imaginary, std::max(a.radicand, b.radicand)};
    }
    friend quadratic_number operator-(const quadratic_number& a, const quadratic_number& b) {
        return a + quadratic_number(-b.real, -b.imaginary, b.radicand);
    }
    friend quadratic_number operator*(const quadratic_number& a, const quadratic_number& b) {
        const int d = std::max(a.radicand, b.radicand);
        return {a.real * b.real - a.imaginary * b.imaginary * d,
                a.real * b.imaginary + a.imaginary * b.real, d};
    }
    friend quadratic_number operator/(const quadratic_number& a, const quadratic_number& b) {
        return a * b.conjugate() * (rational(1) / b.norm());
    }
    friend bool operator<(const quadratic_number& a, const quadratic_number& b) {
        return std::tie(a.radicand, a.real, a.imaginary) <
               std::tie(b.radicand, b.real, b.imaginary);
    }
};

/// The letters of G(letters,1), the outermost first.
using number_word = std::vector<quadratic_number>;

/// The value of a convergent G(letters,1) without letters on the path, to about so many bits.
[[nodiscard]] ball value_of(const number_word& letters, long bits);

/// The rational number in a real ball, if its denominator is so small that a number at random has
/// a chance below 2^-64 to be as close to one like it.
[[nodiscard]] std::optional<rational> evident_rational(ball x);

/// Words of the same weight by which to write this one, the plainest first: multiple zeta values,
/// alternating sums and Deligne's words in roots of unity, and classical polylogarithms.
/// Brown, Mixed Tate motives over Z; Deligne, Le groupe fondamental unipotent motivique de
/// G_m - mu_N.
[[nodiscard]] std::vector<number_word> preferred_words(const number_word& letters);

} // namespace risch::hyperlog::engine
