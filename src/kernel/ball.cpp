#include "kernel/ball_arb.h"

#include "kernel/integer.h"
#include "support/step.h"

#include <algorithm>
#include <cln/cln.h>
#include <cmath>

namespace risch {

namespace {

static_assert(sizeof(acb_struct) <= 96 && alignof(acb_struct) <= 8);

constexpr long least_bits = 32;
constexpr long largest_magnitude = 1L << 30;

void set_integer(arb_t result, const cln::cl_I& n) {
    arb_set_fmpz(result, integer(numeric(n)).raw());
}

void set_real(arb_t result, const numeric& real, long bits) {
    if (!real.is_rational()) {
        const auto parts = cln::integer_decode_float(cln::the<cln::cl_F>(real.to_cl_N()));
        set_integer(result, parts.sign * parts.mantissa);
        arb_mul_2exp_si(result, result, cln::cl_I_to_long(parts.exponent));
        return;
    }
    const auto value = cln::the<cln::cl_RA>(real.to_cl_N());
    set_integer(result, cln::numerator(value));
    if (real.is_integer())
        return;
    ball denominator;
    set_integer(acb_realref(acb_of(denominator)), cln::denominator(value));
    arb_div(result, result, acb_realref(acb_of(denominator)), std::max(bits, least_bits));
}

numeric float_of(const arb_t real) {
    integer mantissa;
    integer exponent;
    arf_get_fmpz_2exp(mantissa.raw(), exponent.raw(), arb_midref(real));
    if (fmpz_bits(exponent.raw()) > 60)
        throw std::overflow_error("a value is beyond the range of floats");
    const auto digits = cln::the<cln::cl_I>(to_numeric(mantissa.raw()).to_cl_N());
    return numeric(cln::scale_float(cln::cl_float(digits, cln::default_float_format),
                                    cln::cl_I(fmpz_get_si(exponent.raw()))));
}

long magnitude_of(const mag_t size) {
    if (mag_is_zero(size) != 0 || mag_cmp_2exp_si(size, -largest_magnitude) < 0)
        return -largest_magnitude;
    if (mag_cmp_2exp_si(size, largest_magnitude) > 0)
        return largest_magnitude;
    return fmpz_get_si(MAG_EXPREF(size));
}

using unary = void (*)(acb_ptr, acb_srcptr, slong);
using binary = void (*)(acb_ptr, acb_srcptr, acb_srcptr, slong);

ball apply(unary operation, const ball& z, cost kind = cost::arithmetic) {
    begin_operation(kind, static_cast<double>(working_bits(z)));
    ball result(0, z.bits());
    operation(acb_of(result), acb_of(z), working_bits(z));
    return result;
}

ball apply(binary operation, const ball& a, const ball& b, cost kind = cost::arithmetic) {
    ball result(0, std::max(a.bits(), b.bits()));
    begin_operation(kind, static_cast<double>(working_bits(result)));
    operation(acb_of(result), acb_of(a), acb_of(b), working_bits(result));
    return result;
}

ball constant(void (*compute)(arb_ptr, slong), long bits) {
    ball result(0, bits);
    begin_operation(cost::elementary, static_cast<double>(bits));
    compute(acb_realref(acb_of(result)), working_bits(result));
    return result;
}

} // namespace

long working_bits(const ball& z) {
    return std::max(z.bits(), least_bits);
}

void begin_operation(cost kind, double bits) {
    constexpr double short_bits = 1000;
    if (kind == cost::arithmetic) {
        if (bits > short_bits)
            begin_step({16 * product_seconds(bits / FLINT_BITS, bits / FLINT_BITS), 4 * bits});
    } else if (kind == cost::elementary) {
        begin_step({4e-9 * bits * std::sqrt(bits), 20 * bits});
    } else {
        const double each = kind == cost::series ? 2e-9 : 1e-8 * (1 + bits / 4000);
        begin_step({2e-5 + each * bits * bits, bits * std::min(bits / 8, 4000.0)});
    }
}

ball::ball() {
    acb_init(acb_of(*this));
}

ball::ball(long value, long bits) : ball() {
    bits_ = bits;
    acb_set_si(acb_of(*this), value);
}

ball::ball(const numeric& value, long bits) : ball() {
    bits_ = bits;
    set_real(acb_realref(acb_of(*this)), value.real(), bits);
    if (!value.is_real())
        set_real(acb_imagref(acb_of(*this)), value.imag(), bits);
}

ball::ball(std::complex<double> value, long bits) : ball() {
    bits_ = bits;
    acb_set_d_d(acb_of(*this), value.real(), value.imag());
}

ball::ball(const ball& other) : ball() {
    *this = other;
}

ball::ball(ball&& other) noexcept : ball() {
    *this = std::move(other);
}

ball& ball::operator=(const ball& other) {
    if (this != &other) {
        acb_set(acb_of(*this), acb_of(other));
        bits_ = other.bits_;
    }
    return *this;
}

ball& ball::operator=(ball&& other) noexcept {
    acb_swap(acb_of(*this), acb_of(other));
    bits_ = other.bits_;
    return *this;
}

ball::~ball() {
    acb_clear(acb_of(*this));
}

ball ball::pi(long bits) {
    return constant(arb_const_pi, bits);
}

ball ball::euler(long bits) {
    return constant(arb_const_euler, bits);
}

ball ball::catalan(long bits) {
    return constant(arb_const_catalan, bits);
}

ball ball::indeterminate() {
    ball result;
    acb_indeterminate(acb_of(result));
    return result;
}

ball ball::with_bits(long bits) const {
    ball result = *this;
    result.bits_ = bits;
    return result;
}

numeric ball::to_numeric() const {
    const numeric real = float_of(acb_realref(acb_of(*this)));
    return is_real() ? real : real + GiNaC::I * float_of(acb_imagref(acb_of(*this)));
}

std::complex<double> ball::to_complex() const {
    return {arf_get_d(arb_midref(acb_realref(acb_of(*this))), ARF_RND_NEAR),
            arf_get_d(arb_midref(acb_imagref(acb_of(*this))), ARF_RND_NEAR)};
}

/// Arb's own function spells out both ends, and aborts if the midpoint or the radius is tiny.
std::optional<numeric> ball::unique_integer() const {
    const arb_srcptr real = acb_realref(acb_of(*this));
    if (magnitude() > 1000000 || mag_cmp_2exp_si(arb_radref(real), 0) >= 0)
        return std::nullopt;
    integer n;
    if (arf_cmpabs_2exp_si(arb_midref(real), -1) > 0)
        arf_get_fmpz(n.raw(), arb_midref(real), ARF_RND_NEAR);
    const numeric nearest = risch::to_numeric(n.raw());
    const auto holds = [&](const numeric& k) { return overlaps(ball(k, bits_)); };
    if (!holds(nearest) || holds(nearest - 1) || holds(nearest + 1))
        return std::nullopt;
    return nearest;
}

bool ball::is_finite() const {
    return acb_is_finite(acb_of(*this)) != 0;
}

bool ball::is_zero() const {
    return acb_is_zero(acb_of(*this)) != 0;
}

bool ball::is_real() const {
    return acb_is_real(acb_of(*this)) != 0;
}

bool ball::contains_zero() const {
    return acb_contains_zero(acb_of(*this)) != 0;
}

bool ball::overlaps(const ball& other) const {
    return acb_overlaps(acb_of(*this), acb_of(other)) != 0;
}

std::optional<int> ball::real_sign() const {
    const arb_srcptr real = acb_realref(acb_of(*this));
    if (arb_is_zero(real) != 0)
        return 0;
    if (arb_is_finite(real) == 0 || arb_contains_zero(real) != 0)
        return std::nullopt;
    return arb_is_positive(real) != 0 ? 1 : -1;
}

long ball::accuracy() const {
    return std::clamp<long>(acb_rel_accuracy_bits(acb_of(*this)), -largest_magnitude,
                            largest_magnitude);
}

long ball::magnitude() const {
    ball holder;
    mag_struct* size = arb_radref(acb_realref(acb_of(holder)));
    acb_get_mag(size, acb_of(*this));
    return magnitude_of(size);
}

long ball::radius_magnitude() const {
    return std::max(magnitude_of(arb_radref(acb_realref(acb_of(*this)))),
                    magnitude_of(arb_radref(acb_imagref(acb_of(*this)))));
}

ball ball::widened(const ball& error) const {
    ball result = *this;
    const ball size = error.abs();
    arb_add_error(acb_realref(acb_of(result)), acb_realref(acb_of(size)));
    if (!is_real() || !error.is_real())
        arb_add_error(acb_imagref(acb_of(result)), acb_realref(acb_of(size)));
    return result;
}

ball ball::snapped() const {
    ball result = *this;
    if (is_real() || accuracy() < bits_ / 3)
        return result;
    for (arb_struct* part : {acb_imagref(acb_of(result)), acb_realref(acb_of(result))})
        if (arb_contains_zero(part) != 0)
            arb_zero(part);
    return result;
}

ball ball::times_two_to(long exponent) const {
    ball result(0, bits_);
    acb_mul_2exp_si(acb_of(result), acb_of(*this), exponent);
    return result;
}

ball ball::pow(long exponent) const {
    ball result(0, bits_);
    begin_operation(cost::arithmetic, static_cast<double>(bits_));
    acb_pow_si(acb_of(result), acb_of(*this), exponent, working_bits(*this));
    return result;
}

ball ball::midpoint() const {
    return apply([](acb_ptr r, acb_srcptr z, slong) { acb_get_mid(r, z); }, *this);
}

ball ball::operator-() const {
    return apply([](acb_ptr r, acb_srcptr z, slong) { acb_neg(r, z); }, *this);
}

ball ball::times_i() const {
    return apply([](acb_ptr r, acb_srcptr z, slong) { acb_mul_onei(r, z); }, *this);
}

ball ball::conjugate() const {
    return apply([](acb_ptr r, acb_srcptr z, slong) { acb_conj(r, z); }, *this);
}

ball ball::real() const {
    return apply([](acb_ptr r, acb_srcptr z, slong) { acb_get_real(acb_realref(r), z); }, *this);
}

ball ball::imag() const {
    return apply([](acb_ptr r, acb_srcptr z, slong) { acb_get_imag(acb_realref(r), z); }, *this);
}

ball ball::csgn() const {
    return apply([](acb_ptr r, acb_srcptr z, slong) { acb_csgn(acb_realref(r), z); }, *this);
}

ball ball::abs() const {
    return apply([](acb_ptr r, acb_srcptr z, slong bits) { acb_abs(acb_realref(r), z, bits); },
                 *this);
}

ball ball::operator+(const ball& other) const {
    return apply(acb_add, *this, other);
}

ball ball::operator-(const ball& other) const {
    return apply(acb_sub, *this, other);
}

ball ball::operator*(const ball& other) const {
    return apply(acb_mul, *this, other);
}

ball ball::operator/(const ball& other) const {
    return apply(acb_div, *this, other);
}

ball ball::joined(const ball& other) const {
    return apply(acb_union, *this, other);
}

ball ball::pow(const ball& exponent) const {
    return apply(acb_pow, *this, exponent, cost::elementary);
}

ball ball::sqrt() const {
    return apply(acb_sqrt, *this);
}

ball ball::exp() const {
    return apply(acb_exp, *this, cost::elementary);
}

ball ball::log() const {
    return apply(acb_log, *this, cost::elementary);
}

ball ball::sinh() const {
    return apply(acb_sinh, *this, cost::elementary);
}

ball ball::cosh() const {
    return apply(acb_cosh, *this, cost::elementary);
}

} // namespace risch
