#include "catalog/fuchsian.h"

#include "support/budget.h"
#include "support/lists.h"

#include <cmath>

namespace risch {

namespace {

using point = std::complex<double>;

/// A step goes this part of the way to the nearest pole.
constexpr double stride = 0.3;
/// Enough to come within 2^-500 of a pole, or to start that close to the origin.
constexpr int most_steps = 2000;
/// A larger norm of the matrices would cost more terms and bits than a call can afford.
constexpr double largest_norm = 1e5;

double norm_of(const ball_matrix& m) {
    double norm = 0;
    for (const balls& row : m) {
        double total = 0;
        for (const ball& entry : row)
            total += upper_size(entry);
        norm = std::max(norm, total);
    }
    return norm;
}

bool is_real(const balls& list) {
    return all_of(list, std::mem_fn(&ball::is_real));
}

/// Y(1) from Y(0), where dY/ds is the sum of matrices[i] * ratios[i]/(1 - ratios[i]*s) * Y. With
/// rho the largest ratio, Y has the majorant |Y(0)| * (1 - rho*s)^-growth.
std::optional<balls> taylor_step(const std::vector<ball_matrix>& matrices, const balls& ratios,
                                 balls y, long bits) {
    double rho = 1e-300;
    double growth = 0;
    bool stays_real = is_real(ratios) && is_real(y);
    for (size_t i = 0; i < ratios.size(); ++i) {
        rho = std::max(rho, upper_size(ratios[i]));
        growth += upper_size(ratios[i]) * norm_of(matrices[i]);
        stays_real = stays_real && all_of(matrices[i], is_real);
    }
    growth = std::max(growth / rho, 1.0);
    if (!(rho < 0.45) || !(growth < largest_norm) || !all_of(y, std::mem_fn(&ball::is_finite)))
        return std::nullopt;
    const std::vector<long> sizes = transformed(y, &ball::magnitude);
    const auto size = static_cast<double>(*std::max_element(sizes.begin(), sizes.end()));
    balls total = y;
    ball_matrix sums(ratios.size(), balls(y.size()));
    double term_exponent = 0;
    for (long n = 1;; ++n) {
        spend(20 * ratios.size() * y.size() * y.size());
        const double decay = rho * (growth + static_cast<double>(n - 1)) / static_cast<double>(n);
        term_exponent += std::log2(decay);
        if (decay <= 0.5 && term_exponent < static_cast<double>(-bits))
            break;
        balls next(y.size());
        for (size_t i = 0; i < ratios.size(); ++i) {
            for (size_t k = 0; k < y.size(); ++k)
                sums[i][k] = ratios[i] * (sums[i][k] + y[k]);
            for (size_t j = 0; j < y.size(); ++j)
                for (size_t k = 0; k < y.size(); ++k)
                    if (!matrices[i][j][k].is_zero())
                        next[j] = next[j] + matrices[i][j][k] * sums[i][k];
        }
        for (size_t j = 0; j < y.size(); ++j) {
            y[j] = next[j] / ball(n);
            total[j] = total[j] + y[j];
        }
    }
    for (ball& entry : total)
        entry = with_error(entry, size + term_exponent + 2, stays_real);
    return total;
}

/// The corners of the path after the origin. It dips below the real poles, and above the others.
std::optional<std::vector<point>> route(const balls& rates) {
    bool is_blocked = false;
    double dip = 1;
    for (const ball& rate : rates) {
        const bool may_block = rate.imag().contains_zero() && (rate - ball(1)).real_sign() != -1;
        if (!rate.is_finite() ||
            (may_block && (!rate.is_real() || (rate - ball(1)).contains_zero())))
            return std::nullopt;
        is_blocked = is_blocked || may_block;
        const point w = rate.to_complex();
        if (w.imag() > 0 && w.real() > 0 && std::norm(w) > w.real())
            dip = std::min(dip, w.imag() / w.real() / 4);
    }
    return is_blocked ? std::vector<point>{point(1, -dip) / 2.0, 1} : std::vector<point>{1};
}

} // namespace

double upper_size(const ball& z) {
    if (!z.is_finite())
        return HUGE_VAL;
    const auto radius = static_cast<int>(std::clamp(z.radius_magnitude() + 1, -1000L, 2000L));
    return std::abs(z.to_complex()) * (1 + 1e-9) + std::ldexp(1, radius);
}

ball with_error(const ball& z, double exponent, bool is_real) {
    const ball error = ball(1).times_two_to(static_cast<long>(std::ceil(exponent)));
    return z.widened(is_real ? error : error.times_i());
}

ball continued_to_one(const fuchsian_system& system,
                      const std::function<balls(const ball& t)>& near_origin) {
    const auto corners = route(system.rates);
    if (!corners)
        return ball::indeterminate();
    const long bits = system.rates[0].bits();
    double largest = 0;
    for (const ball& rate : system.rates)
        largest = std::max(largest, upper_size(rate));
    ball t(corners->front() * std::min(1.0, 0.45 / largest), bits);
    std::optional<balls> y = near_origin(t);
    std::vector<ball_matrix> matrices = system.matrices;
    matrices.push_back(transformed(
        system.at_origin, [](const balls& row) { return transformed(row, std::negate<>()); }));
    int steps = 0;
    for (const point& corner : *corners)
        for (const ball goal(corner, bits); !(goal - t).is_zero();) {
            balls nearness = transformed(
                system.rates, [&](const ball& rate) { return rate / (ball(1) - rate * t); });
            nearness.push_back(ball(-1) / t);
            double reach = 0;
            for (const ball& entry : nearness)
                reach = std::max(reach, upper_size(entry * (goal - t)));
            if (++steps > most_steps || !std::isfinite(reach))
                return ball::indeterminate();
            const ball next = reach <= stride
                                  ? goal
                                  : (t + (goal - t) * ball(point(stride / reach), bits)).midpoint();
            for (ball& entry : nearness)
                entry = entry * (next - t);
            if (!(y = taylor_step(matrices, nearness, *y, bits)))
                return ball::indeterminate();
            t = next;
        }
    return y->front();
}

} // namespace risch
