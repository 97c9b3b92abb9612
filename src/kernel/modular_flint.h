#pragma once

#include "kernel/modular.h"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

/// FLINT's side of a modular_polynomial, for the kernel alone.
namespace risch {

class flint_polynomial {
public:
    explicit flint_polynomial(word prime) { nmod_poly_init(value_, prime); }
    explicit flint_polynomial(const modular_polynomial& p) : flint_polynomial(p.prime()) {
        for (long i = p.degree(); i >= 0; --i)
            nmod_poly_set_coeff_ui(value_, i, p[i]);
    }
    ~flint_polynomial() { nmod_poly_clear(value_); }
    flint_polynomial(const flint_polynomial&) = delete;
    flint_polynomial& operator=(const flint_polynomial&) = delete;

    [[nodiscard]] nmod_poly_struct* raw() { return value_; }
    [[nodiscard]] modular_polynomial converted() const {
        return modular_polynomial(value_->mod.n, {value_->coeffs, value_->coeffs + value_->length});
    }

private:
    nmod_poly_t value_;
};

class flint_factors {
public:
    flint_factors() { nmod_poly_factor_init(list_); }
    ~flint_factors() { nmod_poly_factor_clear(list_); }
    flint_factors(const flint_factors&) = delete;
    flint_factors& operator=(const flint_factors&) = delete;

    [[nodiscard]] nmod_poly_factor_struct* raw() { return list_; }
    const nmod_poly_factor_struct* operator->() const { return list_; }

private:
    nmod_poly_factor_t list_;
};

} // namespace risch
