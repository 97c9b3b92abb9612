#pragma once

#include "kernel/flint_object.h"
#include "kernel/packed_fraction.h"
#include "kernel/polynomial.h"

#include <flint/fmpq_poly.h>

namespace risch {

/// An owned FLINT polynomial over the rationals: the fast path for polynomials without variables.
class rational_polynomial : public flint_object<fmpq_poly_t, fmpq_poly_init, fmpq_poly_clear> {
public:
    rational_polynomial() = default;
    explicit rational_polynomial(const polynomial& p);

    [[nodiscard]] double length() const { return static_cast<double>(value_->length); }
    /// Of the longest numerator and the denominator together.
    [[nodiscard]] double bits() const;
    [[nodiscard]] polynomial converted() const;
};

/// The operations of polynomial.h, for operands without variables.
[[nodiscard]] polynomial rational_product(const polynomial& a, const polynomial& b);
[[nodiscard]] polynomial rational_composition(const polynomial& outer, const polynomial& inner);
[[nodiscard]] division rational_division(const polynomial& a, const polynomial& b);
[[nodiscard]] polynomial rational_gcd(const polynomial& a, const polynomial& b);

struct half_bezout {
    polynomial gcd; ///< monic, and equal to s*a modulo b
    polynomial s;
};
[[nodiscard]] half_bezout rational_half_gcd(const polynomial& a, const polynomial& b);

/// The ring of the coefficients of a and b; null if all are rational.
[[nodiscard]] const ring* owner_of(const polynomial& a, const polynomial& b);

/// Whether the schoolbook's way costs less than the conversion to FLINT's form and back.
[[nodiscard]] inline bool is_short(const polynomial& a, const polynomial& b) {
    constexpr long most_products = 20;
    return (a.degree() + 1) * (b.degree() + 1) <= most_products;
}

} // namespace risch
