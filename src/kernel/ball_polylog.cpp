#include "kernel/ball_polylog.h"

#include "kernel/ball_bounds.h"
#include "kernel/ball_functions.h"
#include "support/budget.h"

#include <cmath>
#include <map>

namespace risch {

namespace {

constexpr long highest_order = 30;
constexpr long guard_bits = 16;

/// For a series that falls by a factor of 2^log2_ratio a term.
long terms_for(double log2_ratio, const ball& z) {
    const long wanted = std::min(z.bits(), std::max(z.accuracy(), 0L) + 2 * guard_bits);
    return static_cast<long>(static_cast<double>(wanted) / -log2_ratio) + 2;
}

ball near_zero(long n, const ball& z) {
    const long terms = terms_for(log2_upper(z), z);
    spend(static_cast<std::uint64_t>(20 * terms));
    ball sum = disc(z.abs() / (ball(1) - z.abs()), z.is_real());
    for (long k = terms; k > 1; --k)
        sum = (sum + ball(1) / ball(k, z.bits()).pow(n)) * z;
    return (sum + ball(1)) * z;
}

/// zeta(n-k)/k! for k below the count, with the harmonic number in place of the pole.
const std::vector<ball>& zeta_coefficients(long n, long count, long bits) {
    // Never freed, as the host may end FLINT first.
    static auto& known = *new std::map<std::pair<long, long>, std::vector<ball>>;
    constexpr std::size_t most_lists = 32;
    if (known.size() > most_lists)
        known.clear();
    std::vector<ball>& list = known[{n, bits}];
    for (auto k = static_cast<long>(list.size()); k < count; ++k) {
        ball top;
        for (long j = 1; k == n - 1 && j < n; ++j)
            top = top + ball(1) / ball(j, bits);
        if (k != n - 1 && (k <= n || (k - n) % 2 != 0))
            top = arb_function("zeta")({ball(n - k, bits)});
        list.push_back(top.is_zero() ? top : top * arb_function("rgamma")({ball(k + 1, bits)}));
    }
    return list;
}

/// For any logarithm mu of z below 2*Pi in size. Past k = n a term is at most |mu|^n * ratio^(k-n).
ball near_one(long n, const ball& mu, const ball& ratio) {
    const long bits = mu.bits();
    const long terms = n + terms_for(std::max(log2_upper(ratio), -1e6), mu);
    spend(static_cast<std::uint64_t>(20 * terms));
    const std::vector<ball>& coefficients = zeta_coefficients(n, terms, bits);
    ball sum;
    for (long k = terms; k-- > 0;)
        sum = sum * mu + coefficients[static_cast<std::size_t>(k)];
    const ball size = upper_end(mu.abs());
    sum = sum.widened(size.pow(n) * ratio.pow(terms - n) / (ball(1) - ratio));
    if (mu.is_zero())
        return sum;
    const ball singular = mu.contains_zero() // then r^(n-1) * (5+|log(r)|) rises with r
                              ? disc(size.pow(n - 1) * (ball(5) + size.log().abs()), false)
                              : mu.pow(n - 1) * (-mu).log();
    return sum - singular * arb_function("rgamma")({ball(n, bits)});
}

} // namespace

std::optional<ball> polylog_by_series(const ball& order, const ball& z) {
    const double whole = is_exact(order) && order.is_real() ? order.to_complex().real() : 0;
    if (whole < 2 || whole > highest_order || !z.is_finite())
        return std::nullopt;
    const auto n = static_cast<long>(whole);
    if (!(order - ball(n)).is_zero())
        return std::nullopt;
    const ball w = z.with_bits((std::max(order.bits(), z.bits()) + guard_bits + 63) / 64 * 64);
    if (log2_upper(w) < (w.accuracy() > guard_bits ? -1 : -0.4))
        return near_zero(n, w).with_bits(z.bits());
    const ball half_turn = ball::pi(w.bits());
    const ball mu = w.real_sign() == -1 ? (-w).log() + half_turn.times_i() : w.log();
    const ball ratio = upper_end(mu.abs() / half_turn).times_two_to(-1);
    if (!mu.is_finite() || log2_upper(ratio) > -0.7)
        return std::nullopt;
    return near_one(n, mu, ratio).with_bits(z.bits());
}

} // namespace risch
