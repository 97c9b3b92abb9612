#pragma once

#include "kernel/modular.h"

namespace risch {

/// The ring of polynomials in z1, ..., zr modulo a prime and modulo one monic polynomial in each z,
/// over the earlier ones. It need not be a field: a member throws bad_reduction where it would have
/// to divide by a zero divisor.
///
/// A member of the ring is written by its coordinates in the monomials, with the power of z1
/// running fastest. A polynomial over the ring is its coefficients in a row, from degree 0 upward.
class modular_tower {
public:
    using coordinates = std::vector<word>;

    explicit modular_tower(word prime) : prime_(prime) {}

    /// A further z, which is a root of the polynomial.
    void adjoin(const coordinates& minimal);

    /// -1 for zero.
    [[nodiscard]] long degree(const coordinates& p) const;
    [[nodiscard]] coordinates monic(coordinates p);
    /// Returns the quotient by the monic b, and leaves the remainder in a.
    coordinates divide(coordinates& a, const coordinates& b);
    /// Monic, as b must be.
    [[nodiscard]] coordinates gcd(coordinates a, coordinates b);

private:
    struct level {
        size_t degree;
        size_t stride;    ///< the dimension of the ring below
        coordinates tail; ///< z^degree
        coordinates room; ///< for a product before it is reduced
    };

    /// Adds a*b to sum, in the ring of so many levels.
    void add_product(size_t height, const word* a, const word* b, word* sum);
    /// Column j holds c times the j-th monomial.
    [[nodiscard]] modular_matrix multiplication_by(const word* c);
    /// Adds the product of a member, given by its matrix, and so many coefficients.
    void add_multiple(const modular_matrix& factor, const word* p, size_t count, word* sum) const;

    word prime_;
    size_t dimension_ = 1;
    std::vector<level> levels_;
};

} // namespace risch
