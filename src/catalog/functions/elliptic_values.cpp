#include "catalog/functions/elliptic.h"

#include "catalog/precision.h"
#include "support/budget.h"

#include <array>

namespace risch {

namespace {

/// Each duplication divides the distances between the arguments by 4.
constexpr int most_duplications = 600;

ball carlson_f(const ball& x, const ball& y, const ball& z) {
    return arb_function("elliptic_rf")({x, y, z});
}

/// 1 or -1 if the arguments lie in the closed upper or lower half plane; a cut belongs to the
/// upper.
int common_side(const std::array<ball, 4>& w) {
    for (const int side : {1, -1})
        if (all_of(w, [&](const ball& z) {
                return z.imag().real_sign() == side ||
                       (z.is_real() && (side == 1 || z.real_sign() != -1));
            }))
            return side;
    return 0;
}

/// Arb takes to quadrature unless the real parts are positive. Duplication holds in any half plane,
/// and leads into one where they are, up to a rotation.
ball carlson_j(const ball& x, const ball& y, const ball& p, long bits) {
    const ball one(1, bits);
    const ball_function& by_arb = arb_function("elliptic_rj");
    const std::array<ball, 4> given{x, y, one, p};
    const int side = common_side(given);
    std::array<ball, 4> w = given;
    ball total;
    for (long step = 0; side != 0 && step < most_duplications && total.is_finite(); ++step) {
        spend(static_cast<std::uint64_t>(bits));
        if (all_of(w, [](const ball& z) { return z.real_sign() == 1; }))
            return total + by_arb({w.begin(), w.end()}).times_two_to(-2 * step);
        if (all_of(w, [&](const ball& z) { return z.imag().real_sign() == side; })) {
            const ball turn = ball(-side, bits).times_i();
            const ball rest = by_arb({turn * w[0], turn * w[1], turn * w[2], turn * w[3]});
            return total + (turn * turn.sqrt() * rest).times_two_to(-2 * step);
        }
        const ball root = w[3].sqrt();
        const ball a = w[0].sqrt();
        const ball b = w[1].sqrt();
        const ball c = w[2].sqrt();
        const ball shift = a * b + b * c + c * a;
        const ball d = (root + a) * (root + b) * (root + c);
        const ball e = (root * (w[3] + shift)).times_two_to(1) / d;
        total = total + (ball(6) * carlson_f(one, e, e) / d).times_two_to(-2 * step);
        for (ball& z : w)
            z = (z + shift).times_two_to(-2);
    }
    spend(static_cast<std::uint64_t>(bits) * effort_millisecond / 4); // the cost of quadrature
    return by_arb({given.begin(), given.end()});
}

struct legendre_integral {
    elliptic_kind kind;
    ball n;
    ball m;
    long bits;

    /// For an amplitude whose real part is at most Pi/2 in size.
    [[nodiscard]] ball within_strip(const ball& sine, const ball& cosine_squared) const {
        const ball one(1, bits);
        const ball square = (sine * sine).snapped();
        const ball delta = (one - m * square).snapped();
        ball first = sine * carlson_f(cosine_squared, delta, one);
        if (kind == elliptic_kind::first)
            return first;
        const bool is_second = kind == elliptic_kind::second;
        const ball pole = is_second ? one : (one - n * square).snapped();
        return first + (is_second ? -m : n) * sine * square *
                           carlson_j(cosine_squared, delta, pole, bits) / ball(3);
    }

    /// So many half periods.
    [[nodiscard]] ball periods(const numeric& count) const {
        if (count.is_zero())
            return {};
        return ball(2 * count, bits) * (kind == elliptic_kind::second
                                            ? arb_function("elliptic_e")({m.with_bits(bits)})
                                            : within_strip(ball(1, bits), ball(0, bits)));
    }

    /// The function of the strip about count*Pi.
    [[nodiscard]] ball about(const numeric& count, const ball& phi) const {
        const ball rest = count.is_zero() ? phi : phi - ball(count, bits) * ball::pi(bits);
        const ball sine = arb_function("sin")({rest});
        // The second kind is regular at m = 1, where Carlson's two terms are not.
        if (kind == elliptic_kind::second && (m - ball(1)).is_zero())
            return periods(count) + sine;
        return periods(count) + within_strip(sine, arb_function("cos")({rest}).pow(2).snapped());
    }

    /// At (below + 1/2)*Pi + I*height, as the limit from the strip in which the root of the squared
    /// cosine is the principal one. Then the integrand has its principal value along the line.
    [[nodiscard]] ball on_line(const numeric& below, const ball& height, int side) const {
        const ball half = within_strip(height.cosh(), -height.sinh().pow(2));
        return side < 0 ? periods(below) + half : periods(below + 1) - half;
    }
};

bool is_float(const ex& e) {
    return is_exactly_a<numeric>(e) && !e.info(info_flags::crational);
}

} // namespace

ball elliptic_value(elliptic_kind kind, const ball_arguments& a) {
    const size_t last = a.flat.size() - 1;
    long bits = 64;
    for (const ball& argument : a.flat)
        bits = std::max(bits, argument.bits());
    if (!all_of(a.flat, std::mem_fn(&ball::is_finite)))
        return ball::indeterminate();
    // A float or a double comes as an exact ball, but is not.
    const bool is_rounded = a.call.nops() > last && is_float(a.call.op(last - 1));
    const long trusted = is_rounded ? bits_of_digits() - 16 : bits == 64 ? 46 : bits / 2;
    const ball phi = a[last - 1].with_bits(bits);
    const legendre_integral integral{kind, a[0], a[last], bits};

    const ball turns = phi.real() / ball::pi(bits);
    const ball half(numeric(1, 2), bits);
    const auto below = arb_function("real_floor")({turns.midpoint()}).unique_integer();
    if (!below || turns.radius_magnitude() > -2)
        return ball::indeterminate();
    const ball offset = turns - ball(*below, bits) - half;
    const int side = phi.imag().real_sign().value_or(0);
    const bool is_on_line = offset.magnitude() < std::max(turns.magnitude(), 0L) - trusted &&
                            (is_rounded || bits == 64 || offset.contains_zero());
    if (side != 0 && is_on_line)
        return integral.on_line(*below, phi.imag(), side);
    if (const int strip = offset.real_sign().value_or(0); strip != 0)
        return integral.about(strip < 0 ? *below : *below + 1, phi);
    const ball both = integral.about(*below, phi).joined(integral.about(*below + 1, phi));
    const auto is_small = [](const ball& z) {
        return z.is_real() && (ball(1) - z).real_sign() == 1;
    };
    const bool is_real =
        phi.is_real() && is_small(a[last]) && (kind != elliptic_kind::third || is_small(a[0]));
    return is_real ? both.real() : both;
}

const char* const elliptic_in_c = R"(/* Carlson's R_F(x,y,1) and R_J(x,y,1,p), by duplication. */
static inline void risch_carlson(risch_complex x, risch_complex y, risch_complex p,
                                 risch_complex *rf, risch_complex *rj) {
    risch_complex z = 1, sum = 0, mean;
    double weight = 1;
    int step;
    for (step = 0; step < 600; ++step) {
        const risch_complex a = csqrt(x), b = csqrt(y), c = csqrt(z), q = csqrt(p);
        const risch_complex shift = a * b + b * c + c * a, d = (q + a) * (q + b) * (q + c);
        const risch_complex e = (p - x) * (p - y) * (p - z) / (d * d), t = csqrt(e);
        if (cabs(x - z) + cabs(y - z) + cabs(p - z) < 1e-8 * cabs(z))
            break;
        sum += weight / d * (cabs(e) < 1e-8 ? 1 - e / 3 : catan(t) / t);
        weight /= 4;
        x = (x + shift) / 4, y = (y + shift) / 4, z = (z + shift) / 4;
        p = risch_above((p + shift) / 4);
    }
    mean = (x + y + z + 2 * p) / 5;
    *rf = 1 / csqrt((x + y + z) / 3);
    *rj = 6 * sum + weight / (mean * csqrt(mean));
}
/* z without an imaginary part that is only rounding. */
static inline risch_complex risch_flattened(risch_complex z) {
    return risch_above(fabs(cimag(z)) < 1e-14 * (1 + fabs(creal(z))) ? creal(z) : z);
}
/* Legendre's integral for the sine s and the squared cosine x of an amplitude within Pi/2. */
static inline risch_complex risch_legendre(int kind, risch_complex n, risch_complex s,
                                           risch_complex x, risch_complex m) {
    const risch_complex y = risch_flattened(1 - m * s * s);
    const risch_complex p = kind == 3 ? risch_flattened(1 - n * s * s) : 1;
    risch_complex rf, rj;
    if (kind == 2 && m == 1)
        return s;
    if (fabs(carg(p) - carg(x)) > 3.14159265358980 || fabs(carg(p) - carg(y)) > 3.14159265358980)
        return NAN;
    risch_carlson(x, y, p, &rf, &rj);
    return kind == 1 ? s * rf : s * rf + (kind == 2 ? -m : n) * s * s * s * rj / 3;
}
static inline risch_complex risch_elliptic(int kind, risch_complex n, risch_complex phi,
                                           risch_complex m) {
    const double pi = 3.14159265358979323846, turns = creal(phi) / pi, height = cimag(phi);
    double count = floor(turns + 0.5);
    risch_complex part;
    if (height != 0 && fabs(turns - floor(turns) - 0.5) < 1e-14 * (1 + fabs(turns))) {
        count = floor(turns) + (height > 0);
        part = risch_legendre(kind, n, cosh(height), risch_above(-sinh(height) * sinh(height)), m);
        part = height > 0 ? -part : part;
    } else {
        const risch_complex rest = phi - count * pi;
        part = risch_legendre(kind, n, csin(rest), risch_above(ccos(rest) * ccos(rest)), m);
    }
    return count == 0 ? part : part + 2 * count * risch_legendre(kind, n, 1, 0, m);
}
)";

} // namespace risch
