#include "catalog/hypergeometric_values.h"

#include "kernel/ball_functions.h"
#include "support/budget.h"
#include "support/lists.h"

#include <cmath>

namespace risch {

namespace {

/// For what the steps of a continuation lose.
constexpr long guard_bits = 48;
/// Past this size of a parameter, a series takes too many terms.
constexpr double largest_parameter = 1e4;

balls with_bits(const balls& list, long bits) {
    return transformed(list, [&](const ball& z) { return z.with_bits(bits); });
}

long bits_of(const balls& list) {
    long bits = 0;
    for (const ball& z : list)
        bits = std::max(bits, z.bits());
    return bits;
}

double largest_of(const balls& list) {
    double largest = 1;
    for (const ball& z : list)
        largest = std::max(largest, upper_size(z));
    return largest;
}

/// By the system for Z[k] = (theta + a[0])...(theta + a[k-1]) F, where theta is z*d/dz.
ball continued_pfq(const balls& upper, const balls& lower, const ball& z) {
    const size_t p = upper.size();
    balls lower_side{ball(1)}; // theta * the product of (theta + b - 1), in terms of the Z
    for (size_t j = 0; j < p; ++j) {
        const ball shift = j == 0 ? ball() : lower[j - 1] - ball(1);
        lower_side.insert(lower_side.begin(), ball());
        for (size_t k = 0; k <= j; ++k)
            lower_side[k] = lower_side[k] + (shift - upper[k]) * lower_side[k + 1];
    }
    ball_matrix at_one(p, balls(p));
    for (size_t k = 0; k < p; ++k)
        at_one[p - 1][k] = -lower_side[k];
    ball_matrix at_origin = at_one;
    for (size_t k = 0; k < p; ++k) {
        at_origin[k][k] = at_origin[k][k] - upper[k];
        if (k + 1 < p)
            at_origin[k][k + 1] = ball(1);
    }
    return continued_to_one({at_origin, {z}, {at_one}}, [&](const ball& t) {
        balls start;
        balls raised = upper;
        ball factor(1);
        for (ball& a : raised) {
            start.push_back(factor * hypergeometric_value(raised, lower, z * t));
            factor = factor * a;
            a = a + ball(1);
        }
        return start;
    });
}

/// The sum of the terms t(n) at z = 1. With x = 1/n, the tail from n is about t(n) * U(x)/x for a
/// polynomial U that makes the sum telescope up to a factor 1 + O(x^order). Cauchy's estimate on
/// the circle |x| = 1/(2*size) bounds that error.
ball pfq_at_one(const balls& upper, balls lower, long bits) {
    const ball one(1, bits);
    lower.push_back(one);
    ball excess = -one;
    for (size_t k = 0; k < upper.size(); ++k)
        excess = excess + lower[k] - upper[k];
    const double size = std::max(largest_of(upper), largest_of(lower));
    if (excess.real_sign() != 1 || size > largest_parameter)
        return ball::indeterminate();
    const auto count = static_cast<double>(upper.size());
    const auto order = static_cast<size_t>(static_cast<double>(bits) / 3 + 4 * count * size + 3);
    const auto last = static_cast<long>(16 * (size + static_cast<double>(order)));
    balls ratio(order + 1); // t(n+1)/t(n) * (1+x)^(1-j), as a series in x
    ratio[0] = one;
    const auto multiply = [&](const ball& a, const ball& b) { // by (1+a*x)/(1+b*x)
        for (size_t k = order; k > 0; --k)
            ratio[k] = ratio[k] + a * ratio[k - 1];
        for (size_t k = 1; k <= order; ++k)
            ratio[k] = ratio[k] - b * ratio[k - 1];
    };
    for (size_t k = 0; k < upper.size(); ++k)
        multiply(upper[k], lower[k]);
    multiply(one, ball());
    balls rest(order);
    rest[0] = one;
    ball tail;
    ball bound = one;
    const ball radius(std::complex<double>(0.5 / size), bits);
    for (size_t j = 0; j < order; ++j) {
        spend(50 * order);
        const long power = static_cast<long>(j) - 1;
        const ball c = -rest[j] / ratio[1];
        for (size_t k = j + 1; k < order; ++k)
            rest[k] = rest[k] + c * ratio[k - j + 1];
        tail = tail + c / ball(last, bits).pow(power);
        bound = bound + (c.abs() * radius.pow(power) * ball(3).pow(static_cast<long>(count)))
                            .times_two_to(power + 3);
        multiply(ball(), one);
    }
    ball term = one;
    ball total;
    for (long n = 0; n < last; ++n) {
        spend(100);
        total = total + term;
        for (size_t k = 0; k < upper.size(); ++k)
            term = term * (upper[k] + ball(n)) / (lower[k] + ball(n));
    }
    const ball error =
        term * bound * ball(last + 1) / (radius * ball(last)).pow(static_cast<long>(order));
    const auto is_real = std::mem_fn(&ball::is_real);
    return with_error(total + term * tail, static_cast<double>(error.magnitude()),
                      all_of(upper, is_real) && all_of(lower, is_real));
}

/// F1, and F1 with b1 and with b2 raised by 1, for arguments up to 1/2. The coefficient of t^n in
/// (1-u*t)^-b1 * (1-v*t)^-b2 is at most that in (1-rho*t)^-growth.
balls appell_series(const ball& a, const balls& b, const ball& c, const balls& rates, long bits) {
    const double rho = std::max({upper_size(rates[0]), upper_size(rates[1]), 1e-300});
    const double growth = upper_size(b[0]) + upper_size(b[1]) + 1;
    const double top = upper_size(a);
    const double bottom = upper_size(c);
    balls total(3);
    balls terms(3, ball(1));
    ball weight(1, bits);
    double exponent = 0;
    for (long n = 0; weight.is_finite() && rho < 0.6; ++n) {
        spend(200);
        const auto k = static_cast<double>(n);
        const double decay = rho * (growth + k) / (k + 1);
        const double size = exponent + static_cast<double>(weight.magnitude());
        if (k > bottom && decay * (top + k) <= 0.75 * (k - bottom) &&
            size < static_cast<double>(-bits)) {
            const bool is_real =
                all_of(balls{a, b[0], b[1], c, rates[0], rates[1]}, std::mem_fn(&ball::is_real));
            return transformed(total,
                               [&](const ball& z) { return with_error(z, size + 3, is_real); });
        }
        for (size_t i = 0; i < 3; ++i)
            total[i] = total[i] + weight * terms[i];
        const ball first = rates[0] * terms[1];
        const ball second = rates[1] * terms[2];
        const ball next = (b[0] * first + b[1] * second) / ball(n + 1);
        terms = {next, next + first, next + second};
        weight = weight * (a + ball(n)) / (c + ball(n));
        exponent += std::log2(decay);
    }
    return balls(3, ball::indeterminate());
}

bool is_one(const ball& z) {
    return (z - ball(1)).is_zero();
}

} // namespace

ball pfq_value(const balls& upper, const balls& lower, const ball& z) {
    const long bits = std::max({bits_of(upper), bits_of(lower), z.bits()});
    const bool has_cut = upper.size() == lower.size() + 1;
    if (upper.size() == 1 && lower.size() == 1)
        return arb_function("hypgeom_m")({upper[0], lower[0], z});
    // Arb has no continuation past 2F1, and cannot see that two inexact parameters differ by a
    // whole number.
    ball direct = has_cut && upper.size() == 2
                      ? arb_function("hypgeom_2f1")({upper[0], upper[1], lower[0], z})
                      : hypergeometric_value(upper, lower, z);
    if (!has_cut || direct.accuracy() > std::min(bits, z.accuracy()) * 2 / 3 ||
        upper_size(z) < 0.45)
        return direct;
    const long more = bits + guard_bits;
    const ball other = is_one(z) ? pfq_at_one(with_bits(upper, more), with_bits(lower, more), more)
                                 : continued_pfq(with_bits(upper, more), with_bits(lower, more),
                                                 z.with_bits(more));
    const bool is_better =
        other.is_finite() && (!direct.is_finite() || other.accuracy() > direct.accuracy());
    return is_better ? other.with_bits(bits) : direct;
}

ball appell_value(const balls& arguments) {
    const long bits = bits_of(arguments);
    const balls given = with_bits(arguments, bits + guard_bits);
    const ball& a = given[0];
    const balls b{given[1], given[2]};
    const ball& c = given[3];
    const balls rates{given[4], given[5]};
    if (largest_of({a, b[0], b[1], c}) > largest_parameter)
        return ball::indeterminate();
    for (const size_t i : {0, 1})
        if (is_one(rates[i]))
            return (pfq_value({a, b[i]}, {c}, rates[i]) *
                    pfq_value({a, b[1 - i]}, {c - b[i]}, rates[1 - i]))
                .with_bits(bits);
    const auto near_origin = [&](const ball& t) {
        return appell_series(a, b, c, {rates[0] * t, rates[1] * t}, a.bits());
    };
    // With F[i] for the function with b[i] raised, and theta = t*d/dt along the ray (t*u, t*v):
    //     theta F = b1*(F[0] - F) + b2*(F[1] - F),
    //     (theta + c - 1)(F[i] - F) = rate[i] * t * (theta + a) F[i].
    fuchsian_system system{ball_matrix(3, {-b[0] - b[1], b[0], b[1]}), rates, {}};
    for (const size_t i : {1, 2}) {
        balls& row = system.at_origin[i];
        row[0] = row[0] + c - ball(1);
        row[i] = row[i] - c + ball(1);
        ball_matrix& m = system.matrices.emplace_back(3, balls(3));
        m[i] = row;
        m[i][i] = m[i][i] + a;
    }
    return continued_to_one(system, near_origin).with_bits(bits);
}

} // namespace risch
