#pragma once

#include "kernel/mpoly.h"
#include "support/step.h"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

namespace risch {

/// An owned FLINT polynomial in one variable over the integers.
class integer_polynomial {
public:
    integer_polynomial() { fmpz_poly_init(value_); }
    /// p as a polynomial in v, with values[u] for each other variable u.
    integer_polynomial(const mpoly& p, variable v, const std::vector<ulong>& values = {});
    ~integer_polynomial() { fmpz_poly_clear(value_); }
    integer_polynomial(const integer_polynomial&) = delete;
    integer_polynomial& operator=(const integer_polynomial&) = delete;

    [[nodiscard]] fmpz_poly_struct* raw() { return value_; }
    [[nodiscard]] const fmpz_poly_struct* raw() const { return value_; }
    [[nodiscard]] long degree() const { return value_->length - 1; }
    [[nodiscard]] double limbs() const { return limbs_of(value_->coeffs, value_->length); }

private:
    fmpz_poly_t value_;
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
class integer_factors {
public:
    integer_factors() { fmpz_poly_factor_init(list_); }
    ~integer_factors() { fmpz_poly_factor_clear(list_); }
    integer_factors(const integer_factors&) = delete;
    integer_factors& operator=(const integer_factors&) = delete;

    [[nodiscard]] fmpz_poly_factor_struct* raw() { return list_; }
    const fmpz_poly_factor_struct* operator->() const { return list_; }

private:
    fmpz_poly_factor_t list_;
};

} // namespace risch
