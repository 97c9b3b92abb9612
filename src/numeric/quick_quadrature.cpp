#include "numeric/quick_quadrature.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace risch {

namespace {

using complex = std::complex<double>;

/// As shares of the mass. The panels of a tail need more, since extrapolation amplifies errors.
constexpr double goal_of_finite_range = 1e-7;
constexpr double goal_of_tail_panel = 1e-8;
constexpr double goal_of_extrapolation = 1e-7;
/// Enough for a dozen jumps, or for a thousand periods of a tail.
constexpr long most_finite_panels = 400;
constexpr long most_tail_panels = 3000;
/// Steps of the cut-off by sqrt(2). Mass may lie behind a stretch without any.
constexpr std::size_t least_cutoffs = 10;
constexpr std::size_t most_cutoffs = 60;
/// So many powers of the cut-off are eliminated.
constexpr std::size_t most_powers = 4;

/// Kronrod's rule with 15 points from the outermost inward, and Gauss's on every second of them.
constexpr double abscissae[] = {
    0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945,
    0.5860872354676911, 0.4058451513773972, 0.2077849550078985, 0};
constexpr double kronrod_weights[] = {0.02293532201052922, 0.06309209262997856, 0.1047900103222502,
                                      0.1406532597155259,  0.1690047266392679,  0.1903505780647854,
                                      0.2044329400752989,  0.2094821410847278};
constexpr double gauss_weights[] = {0, 0.1294849661688697, 0, 0.2797053914892767,
                                    0, 0.3818300505051189, 0, 0.4179591836734694};
constexpr std::size_t points = 15;

double size_of_value(complex z) {
    return std::fabs(z.real()) + std::fabs(z.imag());
}

void accumulate(quick_estimate& total, const quick_estimate& part) {
    total.value += part.value;
    total.mass += part.mass;
    total.error += part.error;
    total.edge = std::max(total.edge, part.edge);
}

struct panel {
    double low;
    double high;
    std::array<complex, points> terms = {}; ///< the samples times their weights
    quick_estimate sum = {};
    bool has_gap = false;

    panel(const quick_function& f, double from, double to) : low(from), high(to) {
        const double radius = (high - low) / 2;
        complex by_gauss;
        for (std::size_t i = 0; i < points; ++i) {
            const auto sample = f(place(i));
            has_gap = has_gap || !sample;
            const complex value = sample.value_or(0);
            const std::size_t k = std::min(i, points - 1 - i);
            terms[i] = value * (kronrod_weights[k] * radius);
            by_gauss += value * (gauss_weights[k] * radius);
            sum.value += terms[i];
            sum.mass += size_of_value(terms[i]);
        }
        sum.error = size_of_value(sum.value - by_gauss);
    }

    [[nodiscard]] double place(std::size_t i) const {
        const double offset = i < points / 2 ? -abscissae[i] : abscissae[points - 1 - i];
        return (low + high + (high - low) * offset) / 2;
    }
    /// The largest of these samples.
    [[nodiscard]] double density_at(std::size_t begin, std::size_t end) const {
        double largest = 0;
        for (std::size_t i = begin; i < end; ++i)
            largest = std::max(largest, size_of_value(terms[i]) /
                                            kronrod_weights[std::min(i, points - 1 - i)]);
        return largest * 2 / (high - low);
    }
    bool operator<(const panel& other) const { return sum.error < other.sum.error; }
};

quick_estimate sum_of(const std::vector<panel>& panels) {
    quick_estimate total;
    for (const panel& p : panels)
        accumulate(total, p.sum);
    return total;
}

/// Mass may be missing beside a gap in the values, and where doubles cannot come any closer to a
/// singular point. The panels are in order.
double edge_of(const std::vector<panel>& panels) {
    double edge = 0;
    for (std::size_t i = 0; i < panels.size(); ++i) {
        const panel& p = panels[i];
        const double scale = std::max(std::fabs(p.high), 1.0);
        if (p.has_gap)
            edge = std::max(edge, p.density_at(0, points) * scale);
        if (i > 0 && panels[i - 1].has_gap)
            edge = std::max(edge, p.density_at(0, 1) * scale);
        if (i + 1 < panels.size() && panels[i + 1].has_gap)
            edge = std::max(edge, p.density_at(points - 1, points) * scale);
        if (p.high - p.low < 1e-11 * scale)
            edge = std::max(edge, 100 * p.sum.mass);
    }
    return edge;
}

/// Splits the worst panel until the error is that share of all mass, or no panels are left.
quick_estimate refine(std::vector<panel>& panels, const quick_function& f, double share,
                      double other_mass, long& panels_left) {
    std::make_heap(panels.begin(), panels.end());
    quick_estimate total = sum_of(panels);
    for (; panels_left > 0 && total.error > share * (total.mass + other_mass); panels_left -= 2) {
        std::pop_heap(panels.begin(), panels.end());
        const panel worst = panels.back();
        panels.pop_back();
        total.error -= worst.sum.error;
        total.mass -= worst.sum.mass;
        // Off the centre, so that a pole there does not cancel itself.
        const double cut = worst.low + 0.49 * (worst.high - worst.low);
        for (const auto& [from, to] : {std::pair(worst.low, cut), std::pair(cut, worst.high)}) {
            accumulate(total, panels.emplace_back(f, from, to).sum);
            std::push_heap(panels.begin(), panels.end());
        }
    }
    std::sort(panels.begin(), panels.end(), [](auto& a, auto& b) { return a.low < b.low; });
    total = sum_of(panels);
    total.edge = edge_of(panels);
    return total;
}

quick_estimate over_finite_range(const quick_function& f, double low, double high) {
    const quick_function mapped = [&](double t) -> std::optional<complex> {
        const double growth = std::exp(std::fabs(t));
        const double small = std::exp(1.5 * (1 / growth - growth));
        const double offset = (high - low) * small / (1 + small);
        const double x = t < 0 ? low + offset : high - offset;
        const auto value = x == low || x == high ? std::nullopt : f(x);
        if (!value)
            return std::nullopt;
        return *value * (1.5 * (growth + 1 / growth) * offset / (1 + small));
    };
    std::vector<panel> panels;
    panels.reserve(24);
    constexpr double cuts[] = {-5.3, -3, -1.6, -0.7, 0.07, 0.8, 1.7, 3, 5.3};
    for (std::size_t i = 1; i < std::size(cuts); ++i)
        panels.emplace_back(mapped, cuts[i - 1], cuts[i]);
    long panels_left = most_finite_panels;
    quick_estimate total = refine(panels, mapped, goal_of_finite_range, 0, panels_left);
    total.edge = std::max({total.edge, panels.front().density_at(0, 1),
                           panels.back().density_at(points - 1, points)});
    return total;
}

/// The latest antidiagonals of Wynn's table, whose even columns estimate the limit.
class extrapolation {
public:
    /// The limit and its error, once the last three entries of a column agree.
    std::optional<std::pair<complex, double>> add(complex sum, double tolerance) {
        std::vector<complex> row{sum};
        for (std::size_t k = 0; k < std::min(last_.size(), 2 * most_powers); ++k)
            row.push_back((k > 0 ? last_[k - 1] : 0) + 1.0 / (row[k] - last_[k]));
        std::optional<std::pair<complex, double>> limit;
        for (std::size_t k = 0; k < before_.size() && !limit; k += 2) {
            const double error =
                size_of_value(row[k] - last_[k]) + size_of_value(row[k] - before_[k]);
            // Sums that run away, or did so up to a peak, have an antilimit, which lies behind
            // them.
            const complex step = sum - last_[0];
            const bool is_ahead = size_of_value(step) < size_of_value(last_[0] - before_[0]) &&
                                  ((row[k] - sum) * std::conj(step)).real() >= 0;
            if (error < tolerance && (k == 0 || is_ahead))
                limit = {row[k], error};
        }
        before_.swap(last_);
        last_ = std::move(row);
        return limit;
    }

private:
    std::vector<complex> last_;
    std::vector<complex> before_;
};

/// The sum with weights that fall from 1 at the cut-off to 0 at twice that.
complex faded_sum(const std::vector<panel>& panels, double cutoff) {
    complex sum;
    for (const panel& p : panels)
        for (std::size_t i = 0; i < points; ++i)
            sum += p.terms[i] * (std::erfc(9 * (p.place(i) / cutoff - 1.5)) / 2);
    return sum;
}

std::optional<quick_estimate> over_half_line(const quick_function& f, double end, double side) {
    const double scale = std::max(std::fabs(end), 1.0);
    const quick_function g = [&](double u) {
        const auto value = f(end + side * scale * u);
        return value ? std::optional(*value * scale) : value;
    };
    quick_estimate total = over_finite_range(g, 0, 1);
    long panels_left = most_tail_panels;
    extrapolation sums;
    std::vector<panel> inner;
    double cutoff = std::sqrt(0.5);
    for (std::size_t k = 0; k < most_cutoffs && panels_left > 0; ++k) {
        std::vector<panel> outer{{g, cutoff * std::sqrt(2.0), cutoff * 2}};
        const double edge = refine(outer, g, goal_of_tail_panel, total.mass, panels_left).edge;
        const bool meets_gap = !inner.empty() && outer.front().has_gap;
        total.edge =
            std::max({total.edge, edge,
                      meets_gap ? inner.back().density_at(points - 1, points) * cutoff : 0});
        const double tolerance = k < least_cutoffs ? 0 : goal_of_extrapolation * total.mass;
        const complex sum = total.value + faded_sum(inner, cutoff) + faded_sum(outer, cutoff);
        accumulate(total, sum_of(inner));
        if (const auto limit = sums.add(sum, tolerance))
            return quick_estimate{limit->first, total.mass, total.error + limit->second,
                                  total.edge};
        inner = std::move(outer);
        cutoff *= std::sqrt(2.0);
    }
    return total.mass == 0 ? std::optional(total) : std::nullopt;
}

} // namespace

std::optional<quick_estimate> quick_integral(const quick_function& f, double from, double to) {
    const double low = std::min(from, to);
    const double high = std::max(from, to);
    std::optional<quick_estimate> total;
    if (std::isinf(low) && std::isinf(high)) {
        total = low < high ? over_half_line(f, 0, 1) : std::nullopt;
        const auto left = total ? over_half_line(f, 0, -1) : std::nullopt;
        if (!left)
            return std::nullopt;
        accumulate(*total, *left);
    } else if (std::isinf(low) || std::isinf(high)) {
        total = std::isinf(low) ? over_half_line(f, high, -1) : over_half_line(f, low, 1);
    } else {
        total = over_finite_range(f, low, high);
    }
    if (!total || !(total->mass > 0))
        return std::nullopt;
    total->value *= from < to ? 1 : -1;
    return total;
}

} // namespace risch
