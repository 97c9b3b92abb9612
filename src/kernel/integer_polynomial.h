#pragma once

#include "kernel/flint_object.h"
#include "kernel/mpoly.h"
#include "support/step.h"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

namespace risch {

/// An owned FLINT polynomial in one variable over the integers.
class integer_polynomial : public flint_object<fmpz_poly_t, fmpz_poly_init, fmpz_poly_clear> {
public:
    integer_polynomial() = default;
    /// p as a polynomial in v, with values[u] for each other variable u.
    integer_polynomial(const mpoly& p, variable v, const std::vector<ulong>& values = {});

    [[nodiscard]] long degree() const { return value_->length - 1; }
    [[nodiscard]] double limbs() const { return limbs_of(value_->coeffs, value_->length); }
};

/// The polynomial in v with these coefficients, from degree 0 upward.
[[nodiscard]] mpoly to_mpoly(const fmpz* coefficients, long length, variable v);
[[nodiscard]] inline mpoly to_mpoly(const fmpz_poly_struct* p, variable v) {
    return to_mpoly(p->coeffs, p->length, v);
}

/// Of the product of two polynomials, by the length and the limbs of the result.
[[nodiscard]] step_size size_of_dense_product(double length, double limbs);

/// Of the gcd of two polynomials, by the length and the limbs of the larger.
[[nodiscard]] step_size size_of_dense_gcd(double length, double limbs);

/// An owned FLINT list of polynomials and exponents.
using integer_factors =
    flint_object<fmpz_poly_factor_t, fmpz_poly_factor_init, fmpz_poly_factor_clear>;

} // namespace risch
