#pragma once

#include "kernel/packed_fraction.h"
#include "kernel/polynomial.h"

#include <flint/fmpq_poly.h>

namespace risch {

/// An owned FLINT polynomial over the rationals: the fast path for polynomials without variables.
class rational_polynomial {
public:
    rational_polynomial() { fmpq_poly_init(value_); }
    explicit rational_polynomial(const polynomial& p);
    ~rational_polynomial() { fmpq_poly_clear(value_); }
    rational_polynomial(const rational_polynomial&) = delete;
    rational_polynomial& operator=(const rational_polynomial&) = delete;

    [[nodiscard]] fmpq_poly_struct* raw() { return value_; }
    [[nodiscard]] polynomial converted() const;

private:
    fmpq_poly_t value_;
};

/// The ring of the coefficients of a and b; null if all are rational.
[[nodiscard]] const ring* owner_of(const polynomial& a, const polynomial& b);

} // namespace risch
