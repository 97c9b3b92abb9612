#include "kernel/quick_rational.h"

#include "kernel/integer.h"
#include "support/budget.h"

#include <flint/fmpq.h>

namespace risch {

static_assert(std::is_same_v<fmpz, long> && COEFF_MAX == (1L << 62) - 1);

quick_rational::quick_rational(const numeric& value) {
    if (value.is_integer()) {
        fmpz_swap(&top_, integer(value).raw());
        return;
    }
    fmpz_swap(&top_, integer(value.numer()).raw());
    fmpz_swap(&bottom_, integer(value.denom()).raw());
}

void quick_rational::copy(const quick_rational& other) {
    fmpz_init_set(&top_, &other.top_);
    fmpz_init_set(&bottom_, &other.bottom_);
}

void quick_rational::release() {
    fmpz_clear(&top_);
    fmpz_clear(&bottom_);
}

long quick_rational::limbs() const {
    return static_cast<long>(std::max(fmpz_size(&top_), fmpz_size(&bottom_)));
}

int quick_rational::sign() const {
    return fmpz_sgn(&top_);
}

int quick_rational::compare(const quick_rational& other) const {
    return _fmpq_cmp(&top_, &bottom_, &other.top_, &other.bottom_);
}

quick_rational quick_rational::numerator() const {
    quick_rational whole;
    fmpz_set(&whole.top_, &top_);
    return whole;
}

quick_rational quick_rational::denominator() const {
    quick_rational whole;
    fmpz_set(&whole.top_, &bottom_);
    return whole;
}

bool quick_rational::divides(const quick_rational& multiple) const {
    return is_zero() ? multiple.is_zero() : fmpz_divisible(&multiple.top_, &top_) != 0;
}

numeric quick_rational::to_numeric() const {
    if (is_long())
        return risch::to_numeric(&top_) / risch::to_numeric(&bottom_);
    return bottom_ == 1 ? numeric(top_) : numeric(top_, bottom_);
}

void quick_rational::add(const quick_rational& other) {
    _fmpq_add(&top_, &bottom_, &top_, &bottom_, &other.top_, &other.bottom_);
}

quick_rational quick_rational::times(const quick_rational& other) const {
    quick_rational product;
    _fmpq_mul(&product.top_, &product.bottom_, &top_, &bottom_, &other.top_, &other.bottom_);
    return product;
}

quick_rational quick_rational::operator/(const quick_rational& other) const {
    if (other.is_zero())
        throw gave_up("a divisor is zero");
    quick_rational quotient;
    _fmpq_div(&quotient.top_, &quotient.bottom_, &top_, &bottom_, &other.top_, &other.bottom_);
    return quotient;
}

quick_rational quick_rational::pow(int exponent) const {
    if (exponent < 0)
        return (quick_rational(1) / *this).pow(-exponent);
    if (static_cast<double>(fmpz_bits(&top_) + fmpz_bits(&bottom_)) * exponent > limits::digits)
        throw gave_up("a number is too long");
    quick_rational power;
    fmpz_pow_ui(&power.top_, &top_, static_cast<ulong>(exponent));
    fmpz_pow_ui(&power.bottom_, &bottom_, static_cast<ulong>(exponent));
    return power;
}

} // namespace risch
