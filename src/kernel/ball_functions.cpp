#include "kernel/ball_functions.h"

#include "kernel/ball_arb.h"
#include "kernel/ball_polylog.h"
#include "kernel/flint_object.h"
#include "support/budget.h"
#include "support/lists.h"
#include "support/step.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace risch {

namespace {

using balls = std::vector<ball>;

/// A series that loses more bits would be sized at ten minutes and two gigabytes.
constexpr double most_lost_bits = 1 << 19;

/// |z| within a factor of 2, kept within the range of a double.
double size_of(const ball& z) {
    return z.is_finite() ? std::ldexp(1, static_cast<int>(std::clamp(z.magnitude(), 0L, 200L))) : 1;
}

/// Sizes the step, and gives the zero that takes the result. Arb makes up for the cancellation that
/// each of the first `orders` arguments brings if it is large. Within a call a huge one is refused,
/// so that another method gets its turn.
ball begin_call(const balls& arguments, cost kind, std::size_t orders) {
    long bits = 0;
    double lost_bits = 0;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        bits = std::max(bits, arguments[i].bits());
        lost_bits += i < orders ? size_of(arguments[i]) * std::log2(size_of(arguments[i])) : 0;
    }
    if (lost_bits > most_lost_bits && is_in_call())
        throw gave_up("a series with so large a parameter is too costly to evaluate");
    ball result(0, bits);
    begin_operation(kind, static_cast<double>(working_bits(result)) + lost_bits);
    return result;
}

/// A parameter of Arb's: the next ball, the precision, or a flag, which is left off.
template <class Parameter> Parameter take(const balls& arguments, std::size_t& used, slong bits) {
    if constexpr (std::is_same_v<Parameter, acb_srcptr>)
        return acb_of(arguments.at(used++));
    else
        return std::is_same_v<Parameter, slong> ? bits : 0;
}

template <class... Parameters>
ball_function sized(void (*arb)(acb_ptr, Parameters...), cost kind = cost::series,
                    std::size_t orders = 0) {
    return [=](const balls& arguments) {
        ball result = begin_call(arguments, kind, orders);
        std::size_t used = 0;
        std::apply(arb,
                   std::tuple<acb_ptr, Parameters...>{
                       acb_of(result), take<Parameters>(arguments, used, working_bits(result))...});
        return result;
    };
}

template <int Index> void fresnel(acb_ptr r, acb_srcptr z, slong bits) {
    acb_hypgeom_fresnel(Index == 0 ? r : nullptr, Index == 1 ? r : nullptr, z, 1, bits);
}

template <int Index> void airy(acb_ptr r, acb_srcptr z, slong bits) {
    acb_ptr results[4] = {};
    results[Index] = r;
    acb_hypgeom_airy(results[0], results[1], results[2], results[3], z, bits);
}

void lambert(acb_ptr r, acb_srcptr z, slong bits) {
    const fmpz branch = 0;
    acb_lambertw(r, z, &branch, 0, bits);
}

/// Where its series cancels, by exp(2*|z|), Arb turns to quadrature. That has no bound on its cost,
/// and takes seconds at some thousand bits, so there the series gets more bits instead.
ball bessel_k(const balls& a) {
    constexpr long most_bits_for_quadrature = 512;
    const long bits = std::max(working_bits(a.at(0)), working_bits(a.at(1)));
    const double size = size_of(a[1]);
    if (bits <= most_bits_for_quadrature || size > static_cast<double>(bits))
        return sized(acb_hypgeom_bessel_k, cost::series, 1)(a);
    const ball z = a[1].with_bits(bits + static_cast<long>(3 * size));
    return sized(acb_hypgeom_bessel_k_0f1, cost::series, 1)({a[0], z}).with_bits(bits);
}

/// Within the unit circle, a high order needs only a few terms of the series.
ball polylog(const balls& arguments) {
    if (auto value = polylog_by_series(arguments.at(0), arguments.at(1)))
        return *std::move(value);
    constexpr long terms = 16;
    constexpr double highest_order = 1024; // elsewhere one value may take Arb many seconds
    const long bits = std::max(working_bits(arguments.at(0)), working_bits(arguments.at(1)));
    const ball n = arguments[0].with_bits(bits);
    const ball& z = arguments[1];
    if (!n.is_real() || (n - ball(bits / 4 + 2)).real_sign() != 1 ||
        (z.abs() - ball(1)).real_sign().value_or(1) > 0)
        return size_of(n) > highest_order ? ball::indeterminate()
                                          : sized(acb_polylog, cost::bernoulli, 1)(arguments);
    ball total;
    for (long k = 1; k < terms; ++k)
        total = total + z.pow(k) / ball(k, bits).pow(n);
    return total.widened(z * ball(terms, bits).pow(ball(1) - n));
}

/// Sizes the sum by which Arb comes from the left of the origin, of at most 100 terms a bit.
void begin_shift(const ball& z) {
    const auto bits = static_cast<double>(working_bits(z));
    begin_step({z.real_sign() == 1 ? 0 : std::min(size_of(z), 100 * bits) * 1e-7 * bits, 0});
}

ball polygamma(const balls& a) {
    begin_shift(a.at(1));
    return sized(acb_polygamma, cost::bernoulli)(a);
}

ball hurwitz_zeta(const balls& a) {
    begin_shift(a.at(1));
    return sized(acb_hurwitz_zeta, cost::bernoulli, 1)(a);
}

ball zeta(const balls& a) {
    // The formula of Riemann and Siegel has as many terms as the root of the height.
    const auto bits = static_cast<double>(working_bits(a.at(0)));
    begin_step({1e-8 * bits * std::sqrt(size_of(a[0].imag())), 0});
    return sized(acb_zeta, cost::bernoulli)(a);
}

/// The n-th derivative at s, for the arguments n and s.
ball zeta_derivative(const balls& a) {
    const auto order = a.at(0).unique_integer();
    const ball& s = a.at(1);
    if (!order || order->is_negative() || order->int_length() > 30)
        return ball::indeterminate();
    const auto bits = static_cast<double>(working_bits(s));
    begin_step({1e-8 * bits * std::sqrt(size_of(s.imag())), 0});
    begin_operation(cost::bernoulli,
                    bits * std::sqrt(order->to_double() + 1) + 10 * order->to_double());
    flint_object<acb_poly_t, acb_poly_init, acb_poly_clear> series;
    acb_poly_set_acb(series.raw(), acb_of(s));
    acb_poly_set_coeff_si(series.raw(), 1, 1);
    acb_poly_zeta_series(series.raw(), series.raw(), acb_of(ball(1)), 0, order->to_long() + 1,
                         working_bits(s));
    ball coefficient(0, s.bits());
    acb_poly_get_coeff_acb(acb_of(coefficient), series.raw(), order->to_long());
    return coefficient * sized(acb_gamma)({ball(order->to_long() + 1, s.bits())});
}

// NOLINTBEGIN(bugprone-macro-parentheses): the name is pasted
#define ELEMENTARY(name)                                                                           \
    { #name, sized(acb_##name, cost::elementary) }
#define SPECIAL(name, orders)                                                                      \
    { #name, sized(acb_##name, cost::series, orders) }
// NOLINTEND(bugprone-macro-parentheses)

} // namespace

const ball_function& arb_function(std::string_view name) {
    // clang-format off
    static const std::map<std::string_view, ball_function> table = {
        ELEMENTARY(exp), ELEMENTARY(log), ELEMENTARY(sin), ELEMENTARY(cos), ELEMENTARY(tan),
        ELEMENTARY(sinh), ELEMENTARY(cosh), ELEMENTARY(tanh), ELEMENTARY(asin), ELEMENTARY(acos),
        ELEMENTARY(atan), ELEMENTARY(asinh), ELEMENTARY(acosh), ELEMENTARY(atanh),
        SPECIAL(gamma, 0), SPECIAL(rgamma, 0), SPECIAL(lgamma, 0), SPECIAL(digamma, 0),
        SPECIAL(hypgeom_erf, 0), SPECIAL(hypgeom_erfc, 0), SPECIAL(hypgeom_erfi, 0),
        SPECIAL(hypgeom_ei, 0), SPECIAL(hypgeom_li, 0), SPECIAL(hypgeom_si, 0),
        SPECIAL(hypgeom_ci, 0), SPECIAL(hypgeom_shi, 0), SPECIAL(hypgeom_chi, 0),
        SPECIAL(hypgeom_gamma_upper, 0), SPECIAL(hypgeom_beta_lower, 2),
        SPECIAL(hypgeom_bessel_j, 1), SPECIAL(hypgeom_bessel_y, 1), SPECIAL(hypgeom_bessel_i, 1),
        {"hypgeom_bessel_k", bessel_k}, SPECIAL(hypgeom_0f1, 1), SPECIAL(hypgeom_m, 2),
        SPECIAL(hypgeom_u, 2), SPECIAL(hypgeom_2f1, 3), SPECIAL(hypgeom_legendre_p, 2),
        SPECIAL(hypgeom_chebyshev_t, 1), SPECIAL(hypgeom_chebyshev_u, 1),
        SPECIAL(hypgeom_hermite_h, 1), SPECIAL(hypgeom_laguerre_l, 2),
        SPECIAL(hypgeom_gegenbauer_c, 2), SPECIAL(hypgeom_jacobi_p, 3),
        SPECIAL(elliptic_k, 0), SPECIAL(elliptic_e, 0), SPECIAL(elliptic_pi, 0),
        SPECIAL(elliptic_f, 0), SPECIAL(elliptic_e_inc, 0), SPECIAL(elliptic_pi_inc, 0),
        SPECIAL(elliptic_rf, 0), SPECIAL(elliptic_rj, 0),
        {"real_floor", sized(acb_real_floor, cost::arithmetic)},
        {"real_max", sized(acb_real_max, cost::arithmetic)},
        {"polylog", polylog}, {"lambertw", sized(lambert)},
        {"polygamma", polygamma}, {"zeta", zeta}, {"hurwitz_zeta", hurwitz_zeta},
        // These are single results of Arb's functions with several.
        {"hypgeom_fresnel_s", sized(&fresnel<0>)}, {"hypgeom_fresnel_c", sized(&fresnel<1>)},
        {"hypgeom_airy_ai", sized(&airy<0>)}, {"hypgeom_airy_ai_prime", sized(&airy<1>)},
        {"hypgeom_airy_bi", sized(&airy<2>)}, {"hypgeom_airy_bi_prime", sized(&airy<3>)},
        {"zeta_derivative", zeta_derivative}};
    // clang-format on
    return table.at(name);
}

ball hypergeometric_value(const balls& upper, const balls& lower, const ball& z) {
    balls all = upper;
    all.insert(all.end(), lower.begin(), lower.end());
    all.push_back(z);
    ball result = begin_call(all, cost::series, all.size() - 1);
    const auto views = transformed(all, [](const ball& a) { return *acb_of(a); }); // only read
    acb_hypgeom_pfq(acb_of(result), views.data(), static_cast<slong>(upper.size()),
                    views.data() + upper.size(), static_cast<slong>(lower.size()), acb_of(z), 0,
                    working_bits(result));
    return result;
}

} // namespace risch
