#include "kernel/ball_bounds.h"

#include "kernel/ball_arb.h"
#include "kernel/flint_object.h"
#include "support/step.h"

#if __FLINT_VERSION >= 3
#include <flint/acb_calc.h>
#include <flint/arb_calc.h>
#else
#include <acb_calc.h>
#endif

#include <cmath>

namespace risch {

namespace {

/// FLINT's are static or inline functions, which a template cannot take from every version.
void init_size(mag_ptr size) {
    mag_init(size);
}
void clear_size(mag_ptr size) {
    mag_clear(size);
}
using size_bound = flint_object<mag_t, init_size, clear_size>;

/// Rounded in the direction 1 or -1.
double log2_of(const mag_t size, int direction) {
    constexpr slong largest = 1L << 50;
    if (mag_is_special(size) != 0)
        return mag_is_zero(size) != 0 ? -HUGE_VAL : HUGE_VAL;
    const int side = fmpz_sgn(MAG_EXPREF(size));
    if (fmpz_bits(MAG_EXPREF(size)) > 50)
        return side * (side == direction ? HUGE_VAL : static_cast<double>(largest - 1));
    const double value = static_cast<double>(fmpz_get_si(MAG_EXPREF(size)) - MAG_BITS) +
                         std::log2(static_cast<double>(MAG_MAN(size)));
    return value + direction * 1e-12 * (1 + std::abs(value));
}

ball square_of_real(const ball& x) {
    return x.contains_zero() ? up_to(upper_end(x.abs()).pow(2))
                             : lower_end(x).pow(2).joined(upper_end(x).pow(2));
}

struct callback {
    const holomorphic_function& f;
    std::exception_ptr thrown;
};

int call_back(acb_ptr result, acb_srcptr z, void* data, slong order, slong bits) noexcept {
    auto& state = *static_cast<callback*>(data);
    acb_indeterminate(result);
    if (state.thrown)
        return 0;
    try {
        ball argument(0, bits);
        acb_set(acb_of(argument), z);
        ball value = state.f(argument, order > 0);
        acb_swap(result, acb_of(value));
    } catch (...) {
        state.thrown = std::current_exception();
    }
    return 0;
}

} // namespace

double log2_lower(const ball& z) {
    size_bound size;
    if (z.is_finite())
        acb_get_mag_lower(size.raw(), acb_of(z));
    return log2_of(size.raw(), -1);
}

double log2_upper(const ball& z) {
    size_bound size;
    acb_get_mag(size.raw(), acb_of(z));
    return z.is_finite() ? log2_of(size.raw(), 1) : HUGE_VAL;
}

bool is_exact(const ball& z) {
    return acb_is_exact(acb_of(z)) != 0 && z.is_finite();
}

bool is_off_cut(const ball& z) {
    return z.is_finite() && (arb_is_positive(acb_realref(acb_of(z))) != 0 ||
                             arb_contains_zero(acb_imagref(acb_of(z))) == 0);
}

ball lower_end(const ball& z) {
    return -upper_end(-z);
}

ball upper_end(const ball& z) {
    ball end(0, z.bits());
    arb_get_ubound_arf(arb_midref(acb_realref(acb_of(end))), acb_realref(acb_of(z)),
                       working_bits(z));
    return end;
}

ball up_to(const ball& z) {
    ball range = disc(z, true).times_two_to(-1);
    arb_struct* real = acb_realref(acb_of(range));
    if (range.is_finite())
        arf_set_mag(arb_midref(real), arb_radref(real));
    return range;
}

ball disc(const ball& z, bool is_real) {
    if (!z.is_finite())
        return ball::indeterminate();
    ball all(0, z.bits());
    acb_get_mag(arb_radref(acb_realref(acb_of(all))), acb_of(z));
    if (!is_real)
        arb_set(acb_imagref(acb_of(all)), acb_realref(acb_of(all)));
    return all;
}

ball power_over(const ball& base, const ball& exponent) {
    if (!base.contains_zero() || base.is_zero() || !exponent.is_real() || exponent.real_sign() != 1)
        return base.pow(exponent);
    const ball size = upper_end(base.abs()).pow(exponent);
    return base.is_real() && lower_end(base).real_sign() != -1 ? up_to(size) : disc(size, false);
}

ball power_over(const ball& base, long n) {
    constexpr long wide = 16;       // bits of accuracy
    constexpr long few_squares = 8; // each makes a complex rectangle wider
    if (n == 1 || base.accuracy() > wide || !base.is_finite())
        return base.pow(n);
    if (base.is_real()) {
        const ball ends = lower_end(base).pow(n).joined(upper_end(base).pow(n));
        return n % 2 == 0 && base.contains_zero() ? up_to(upper_end(base.abs()).pow(n)) : ends;
    }
    if (n > few_squares) {
        const ball size = disc(upper_end(base.abs()).pow(n), false);
        const ball polar = (base.real_sign() == -1 ? -base : base).log() * ball(n);
        const ball turned = base.real_sign() == -1 && n % 2 != 0 ? -polar.exp() : polar.exp();
        return log2_upper(turned) < log2_upper(size) + 1 ? turned : size;
    }
    const ball x = base.real();
    const ball y = base.imag();
    const ball square = square_of_real(x) - square_of_real(y) + (x * y).times_two_to(1).times_i();
    return n % 2 == 0 ? power_over(square, n / 2) : power_over(square, n / 2) * base;
}

std::optional<ball> bounded_gauss_rule(const holomorphic_function& f, const ball& a, const ball& b,
                                       long tolerance, long highest_degree, long bits) {
    // Arb computes the nodes of a degree once, in one step.
    const auto work = static_cast<double>(highest_degree) * static_cast<double>(bits);
    begin_step({2e-11 * work * std::sqrt(static_cast<double>(highest_degree) * work), work});
    size_bound error;
    mag_set_ui_2exp_si(error.raw(), 1, tolerance);
    callback state{f, nullptr};
    ball result(0, bits);
    slong evaluations = 0;
    const int status =
        acb_calc_integrate_gl_auto_deg(acb_of(result), &evaluations, call_back, &state, acb_of(a),
                                       acb_of(b), error.raw(), highest_degree, 0, bits);
    if (state.thrown)
        std::rethrow_exception(state.thrown);
    return status == ARB_CALC_SUCCESS ? std::optional(result) : std::nullopt;
}

} // namespace risch
