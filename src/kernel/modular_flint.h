#pragma once

#include "kernel/flint_object.h"
#include "kernel/modular.h"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

/// FLINT's side of a modular_polynomial, for the kernel alone.
namespace risch {

class flint_polynomial : public flint_object<nmod_poly_t, nmod_poly_init, nmod_poly_clear> {
public:
    explicit flint_polynomial(word prime) : flint_object(prime) {}
    explicit flint_polynomial(const modular_polynomial& p) : flint_polynomial(p.prime()) {
        for (long i = p.degree(); i >= 0; --i)
            nmod_poly_set_coeff_ui(value_, i, p[i]);
    }

    [[nodiscard]] modular_polynomial converted() const {
        return modular_polynomial(value_->mod.n, {value_->coeffs, value_->coeffs + value_->length});
    }
};

using flint_factors =
    flint_object<nmod_poly_factor_t, nmod_poly_factor_init, nmod_poly_factor_clear>;

} // namespace risch
