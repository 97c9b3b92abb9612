#pragma once

#include "kernel/ring.h"

/// Arithmetic modulo a prime below 2^31.
namespace risch {

using word = unsigned long;

[[nodiscard]] word next_prime(word after);
/// The next that is 1 modulo the modulus.
[[nodiscard]] word next_prime(word after, long modulus);
[[nodiscard]] word power_modulo(word base, long exponent, word prime);

/// A dense polynomial modulo a prime.
class modular_polynomial {
public:
    /// The coefficients, already reduced, from degree 0 upward.
    explicit modular_polynomial(word prime, std::vector<word> coefficients = {});

    [[nodiscard]] word prime() const { return prime_; }
    /// -1 for zero.
    [[nodiscard]] long degree() const { return static_cast<long>(coefficients_.size()) - 1; }
    [[nodiscard]] bool is_zero() const { return coefficients_.empty(); }
    /// Zero outside the range.
    [[nodiscard]] word operator[](long power) const {
        return power < 0 || power > degree() ? 0 : coefficients_[static_cast<size_t>(power)];
    }
    [[nodiscard]] word leading() const { return (*this)[degree()]; }
    [[nodiscard]] const std::vector<word>& coefficients() const { return coefficients_; }
    [[nodiscard]] word at(word point) const;

    /// Adds scale * x^shift * other.
    void add(const modular_polynomial& other, word scale = 1, long shift = 0);
    /// Adds a * b.
    void add_product(const modular_polynomial& a, const modular_polynomial& b);
    /// x^degree * p(1/x).
    [[nodiscard]] modular_polynomial reversed(long degree) const;
    [[nodiscard]] modular_polynomial pow(long exponent) const;
    [[nodiscard]] modular_polynomial pow(long exponent, const modular_polynomial& modulus) const;
    [[nodiscard]] bool is_squarefree() const;
    /// Monic, each once.
    [[nodiscard]] std::vector<modular_polynomial> irreducible_factors() const;
    /// Ascending.
    [[nodiscard]] std::vector<word> simple_roots() const;
    /// The least of the simple roots.
    [[nodiscard]] std::optional<word> simple_root() const;

private:
    void trim();

    word prime_;
    std::vector<word> coefficients_;
};

[[nodiscard]] modular_polynomial operator*(const modular_polynomial& a,
                                           const modular_polynomial& b);
[[nodiscard]] modular_polynomial operator%(const modular_polynomial& a,
                                           const modular_polynomial& b);
[[nodiscard]] modular_polynomial operator/(const modular_polynomial& a,
                                           const modular_polynomial& b);
/// Monic.
[[nodiscard]] modular_polynomial gcd(const modular_polynomial& a, const modular_polynomial& b);
/// s with s*a = 1 modulo m; none if a and m have a common factor.
[[nodiscard]] std::optional<modular_polynomial> inverse_modulo(const modular_polynomial& a,
                                                               const modular_polynomial& m);

[[nodiscard]] inline bool operator==(const modular_polynomial& a, const modular_polynomial& b) {
    return a.coefficients() == b.coefficients();
}

/// A list of rows of one length.
using modular_matrix = std::vector<std::vector<word>>;

[[nodiscard]] size_t rank(const modular_matrix& m, word prime);
/// rows * (square^exponent - 1).
[[nodiscard]] modular_matrix displacement(const modular_matrix& rows, const modular_matrix& square,
                                          long exponent, word prime);

/// The prime or the values chosen for the variables do not suit.
struct bad_reduction {};

/// Reduction modulo a prime. Transcendental variables get arbitrary values and algebraic ones
/// simple roots, so that by Hensel's lemma it comes from an embedding of the field in the p-adic
/// numbers. Every member may throw bad_reduction.
class specialization {
public:
    specialization(const ring& variables, const variable_set& used, word prime, unsigned seed);

    /// Gives new values to the chosen variables, on which no other in use may depend.
    void redraw(const ring& variables, const variable_set& chosen, unsigned seed);

    [[nodiscard]] word prime() const { return prime_; }
    [[nodiscard]] word operator()(const element& a) const;
    [[nodiscard]] modular_polynomial operator()(const polynomial& p) const;
    /// The image of p, which must keep its degree and be squarefree.
    [[nodiscard]] modular_polynomial separable(const polynomial& p) const;

private:
    word prime_;
    std::vector<word> values_;
};

/// Whether a and b are shown to be coprime by their images modulo a prime.
[[nodiscard]] bool are_coprime_modulo_a_prime(const polynomial& a, const polynomial& b,
                                              const ring& variables);

} // namespace risch
