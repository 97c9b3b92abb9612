#include "kernel/rational_polynomial.h"

#include "support/budget.h"

namespace risch {

rational_polynomial::rational_polynomial(const polynomial& p) : rational_polynomial() {
    const long length = p.degree() + 1;
    fmpq_poly_fit_length(value_, length);
    for (const element& c : p.coefficients())
        fmpz_lcm(value_->den, value_->den, c.packed().denominator.leading());
    for (long k = 0; k < length; ++k) {
        fmpz_divexact(value_->coeffs + k, value_->den, p[k].packed().denominator.leading());
        fmpz_mul(value_->coeffs + k, value_->coeffs + k, p[k].packed().numerator.leading());
    }
    _fmpq_poly_set_length(value_, length);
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

const ring* owner_of(const polynomial& a, const polynomial& b) {
    for (const polynomial* p : {&a, &b})
        for (const element& c : p->coefficients())
            if (c.owner())
                return c.owner();
    return nullptr;
}

} // namespace risch
