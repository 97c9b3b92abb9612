#include "kernel/integer_polynomial.h"

#include "kernel/mpoly_size.h"

namespace risch {

integer_polynomial::integer_polynomial(const mpoly& p, variable v,
                                       const std::vector<ulong>& values) {
    const std::vector<variable> others = members(p.variables().reset(static_cast<size_t>(v)));
    const long length = p.degree(v) + 1;
    begin_step({1e-9 * static_cast<double>(length), 8 * static_cast<double>(length)});
    // A value has at most half a limb.
    begin_pass(p, 1 + static_cast<double>(others.size()) * highest_degree(p) / 2);
    fmpz_poly_fit_length(value_, length);
    integer term;
    integer step;
    for (long i = 0; i < p.length(); ++i) {
        fmpz_set(term.raw(), p.raw()->coeffs + i);
        for (const variable u : others)
            if (const long exponent = p.exponent(i, u); exponent > 0) {
                fmpz_set_ui(step.raw(), values[static_cast<size_t>(u)]);
                fmpz_pow_ui(step.raw(), step.raw(), static_cast<ulong>(exponent));
                fmpz_mul(term.raw(), term.raw(), step.raw());
            }
        fmpz* target = value_->coeffs + p.exponent(i, v);
        fmpz_add(target, target, term.raw());
    }
    _fmpz_poly_set_length(value_, length);
    _fmpz_poly_normalise(value_);
}

mpoly to_mpoly(const fmpz* coefficients, long length, variable v) {
    mpoly result(width_for(v));
    std::vector<ulong> exponents(static_cast<size_t>(result.room()));
    for (long k = length - 1; k >= 0; --k) {
        if (fmpz_is_zero(coefficients + k))
            continue;
        begin_step({1e-7, 100 + 8 * limbs_of(coefficients + k)});
        exponents[static_cast<size_t>(v)] = static_cast<ulong>(k);
        fmpz_mpoly_push_term_fmpz_ui(result.raw(), coefficients + k, exponents.data(),
                                     result.context());
    }
    return result;
}

step_size size_of_dense_product(double length, double limbs) {
    return {product_seconds(length * limbs, length * limbs), length * (100 + 80 * limbs)};
}

step_size size_of_dense_gcd(double length, double limbs) {
    return {4e-9 * (limbs + length / 500) * length * (length + limbs) + gcd_seconds(limbs, limbs),
            200 * length * (limbs + length / 500)};
}

} // namespace risch
