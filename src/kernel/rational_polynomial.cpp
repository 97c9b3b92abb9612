#include "kernel/rational_polynomial.h"

#include "kernel/integer_polynomial.h"
#include "support/budget.h"

#include <cmath>
#include <flint/fmpz_vec.h>

namespace risch {
namespace {

double limbs_for(double bits) {
    return 1 + bits / FLINT_BITS;
}

/// Of dense work and of the gcds that make its result canonical.
step_size size_with_gcds(double products, double length, double bits) {
    const double limbs = limbs_for(bits);
    const step_size product = size_of_dense_product(length, limbs);
    return {products * product.seconds + 2 * gcd_seconds(limbs, limbs), product.bytes};
}

void multiply(rational_polynomial& result, const rational_polynomial& a,
              const rational_polynomial& b) {
    begin_step(size_with_gcds(1, a.length() + b.length(), a.bits() + b.bits()));
    fmpq_poly_mul(result.raw(), a.raw(), b.raw());
}

template <class Operation>
void combine(rational_polynomial& a, Operation operation, const rational_polynomial& b) {
    begin_step(size_with_gcds(1, std::max(a.length(), b.length()), a.bits() + b.bits()));
    operation(a.raw(), a.raw(), b.raw());
}

/// Leaves the remainder in a. A long quotient is found in two halves.
void divide(rational_polynomial& quotient, rational_polynomial& a, const rational_polynomial& b) {
    const long count = a.raw()->length - b.raw()->length + 1;
    const auto steps = static_cast<double>(std::max(count, 1L));
    const step_size size =
        size_with_gcds(2 + std::log2(steps), a.length(), a.bits() + steps * (b.bits() + 1));
    if (count <= 1) {
        begin_step(size);
    } else if (!try_step(size)) {
        begin_step(size_with_gcds(1, a.length(), a.bits()));
        rational_polynomial high;
        rational_polynomial upper;
        fmpq_poly_shift_right(high.raw(), a.raw(), count / 2);
        fmpq_poly_truncate(a.raw(), count / 2);
        divide(upper, high, b);
        fmpq_poly_shift_left(upper.raw(), upper.raw(), count / 2);
        fmpq_poly_shift_left(high.raw(), high.raw(), count / 2);
        combine(a, fmpq_poly_add, high);
        divide(quotient, a, b);
        combine(quotient, fmpq_poly_add, upper);
        return;
    }
    rational_polynomial remainder;
    fmpq_poly_divrem(quotient.raw(), remainder.raw(), a.raw(), b.raw());
    fmpq_poly_swap(a.raw(), remainder.raw());
}

/// Euclid's algorithm with monic remainders. Leaves the gcd in b, and its cofactor in s.
void half_gcd_in_pieces(rational_polynomial& a, rational_polynomial& b, rational_polynomial& s) {
    rational_polynomial next;
    fmpq_poly_one(next.raw());
    while (a.length() > 0) {
        rational_polynomial factor;
        fmpq_poly_shift_right(factor.raw(), a.raw(), a.raw()->length - 1);
        fmpq_poly_inv(factor.raw(), factor.raw());
        multiply(a, a, factor);
        multiply(next, next, factor);
        divide(factor, b, a);
        multiply(factor, factor, next);
        combine(s, fmpq_poly_sub, factor);
        fmpq_poly_swap(a.raw(), b.raw());
        fmpq_poly_swap(next.raw(), s.raw());
    }
}

} // namespace

rational_polynomial::rational_polynomial(const polynomial& p) {
    const long length = p.degree() + 1;
    fmpq_poly_fit_length(value_, length);
    for (const element& c : p.coefficients()) {
        const fmpz* bottom = c.packed().denominator.leading();
        if (COEFF_IS_MPZ(*value_->den))
            begin_step(
                {gcd_seconds(limbs_of(value_->den), limbs_of(bottom)), 64 * limbs_of(bottom)});
        fmpz_lcm(value_->den, value_->den, bottom);
    }
    for (long k = 0; k < length; ++k) {
        const fmpz* top = p[k].packed().numerator.leading();
        if (fmpz_is_zero(top))
            continue;
        if (COEFF_IS_MPZ(*value_->den) || COEFF_IS_MPZ(*top)) {
            const double limbs = limbs_of(value_->den) + limbs_of(top);
            begin_step({3 * product_seconds(limbs, limbs), 16 * limbs});
        }
        fmpz_divexact(value_->coeffs + k, value_->den, p[k].packed().denominator.leading());
        fmpz_mul(value_->coeffs + k, value_->coeffs + k, top);
    }
    _fmpq_poly_set_length(value_, length);
}

double rational_polynomial::bits() const {
    return static_cast<double>(std::abs(_fmpz_vec_max_bits(value_->coeffs, value_->length))) +
           static_cast<double>(fmpz_bits(value_->den) - 1);
}

polynomial rational_polynomial::converted() const {
    elements coefficients;
    coefficients.reserve(static_cast<size_t>(value_->length));
    for (long k = 0; k < value_->length; ++k) {
        spend(20 + 5 * static_cast<std::uint64_t>(fmpz_size(value_->coeffs + k)));
        coefficients.push_back(from_rational(value_->coeffs + k, value_->den));
    }
    return polynomial(std::move(coefficients));
}

polynomial rational_product(const polynomial& a, const polynomial& b) {
    rational_polynomial result;
    multiply(result, rational_polynomial(a), rational_polynomial(b));
    return result.converted();
}

polynomial rational_composition(const polynomial& outer, const polynomial& inner) {
    const rational_polynomial f(outer);
    const rational_polynomial g(inner);
    const auto terms =
        count_if(inner.coefficients(), [](const element& c) { return !c.is_zero(); });
    const double growth = g.bits() + std::log2(static_cast<double>(terms) + 1);
    begin_step(size_with_gcds(3, f.length() * std::max(g.length() - 1, 1.0),
                              f.bits() + f.length() * growth));
    rational_polynomial result;
    fmpq_poly_compose(result.raw(), f.raw(), g.raw());
    return result.converted();
}

division rational_division(const polynomial& a, const polynomial& b) {
    rational_polynomial quotient;
    rational_polynomial remainder(a);
    divide(quotient, remainder, rational_polynomial(b));
    return {quotient.converted(), remainder.converted()};
}

polynomial rational_gcd(const polynomial& a, const polynomial& b) {
    const rational_polynomial p(a);
    const rational_polynomial q(b);
    rational_polynomial common;
    if (try_step(size_of_dense_gcd(std::max(p.length(), q.length()),
                                   limbs_for(std::max(p.bits(), q.bits()))))) {
        fmpq_poly_gcd(common.raw(), p.raw(), q.raw());
    } else {
        const integer_polynomial whole(gcd(to_mpoly(p.raw()->coeffs, p.raw()->length, 0),
                                           to_mpoly(q.raw()->coeffs, q.raw()->length, 0)),
                                       0);
        begin_step(
            size_with_gcds(1, static_cast<double>(whole.degree() + 1), FLINT_BITS * whole.limbs()));
        fmpq_poly_set_fmpz_poly(common.raw(), whole.raw());
        fmpq_poly_make_monic(common.raw(), common.raw());
    }
    return common.converted();
}

half_bezout rational_half_gcd(const polynomial& a, const polynomial& b) {
    rational_polynomial p(a);
    rational_polynomial q(b);
    rational_polynomial s;
    // FLINT takes a gcd modulo a prime for each limb of the resultant.
    const double length = p.length() + q.length();
    const double limbs =
        limbs_for(p.length() * q.bits() + q.length() * p.bits() + length * std::log2(length + 1));
    if (a.is_zero() || try_step({2e-8 * limbs * length * (length + limbs), 100 * length * limbs})) {
        rational_polynomial common;
        rational_polynomial t;
        fmpq_poly_xgcd(common.raw(), s.raw(), t.raw(), p.raw(), q.raw());
        return {common.converted(), s.converted()};
    }
    half_gcd_in_pieces(p, q, s);
    return {q.converted(), s.converted()};
}

const ring* owner_of(const polynomial& a, const polynomial& b) {
    for (const polynomial* p : {&a, &b})
        for (const element& c : p->coefficients())
            if (c.owner())
                return c.owner();
    return nullptr;
}

} // namespace risch
