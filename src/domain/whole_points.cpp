#include "domain/whole_points.h"

#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "support/expression.h"
#include "support/lists.h"

#include <cmath>

namespace risch {

using namespace GiNaC;

namespace {

/// Finer than any ball in which a sample is evaluated.
constexpr long fraction_bits = 600;

/// The real constant; or a fraction that cannot be told from it, as for a k with a whole k/Pi.
std::optional<numeric> as_fraction(const ex& e) {
    if (auto exact = as_rational(e))
        return exact;
    const numeric scale = numeric(2).power(fraction_bits);
    const auto box = evaluate(e * scale, {}, 2 * fraction_bits);
    const auto top = box && box->is_real()
                         ? box->midpoint().widened(ball(numeric(1, 2), 64)).unique_integer()
                         : std::nullopt;
    return top ? std::optional(*top / scale) : std::nullopt;
}

} // namespace

whole_points::whole_points(const exvector& functions, exvector coordinates)
    : coordinates_(std::move(coordinates)) {
    for (ex function : functions) {
        for (const pivot& earlier : pivots_)
            function = at(function, earlier.coordinate, earlier.solution);
        const symbol value;
        const ex equation = numerator_of(function - value);
        const auto is_fit = [&](const ex& c) { return as_linear(equation, c).has_value(); };
        const auto found = std::find_if(coordinates_.rbegin(), coordinates_.rend(), is_fit);
        const auto line = found == coordinates_.rend() ? std::nullopt : as_linear(equation, *found);
        if (line)
            pivots_.push_back({function, value, *found, -line->offset / line->slope});
        is_solved_ = is_solved_ && line;
    }
}

bool whole_points::moves(std::size_t i) const {
    return any_of(pivots_, [&](const pivot& p) { return p.coordinate.is_equal(coordinates_[i]); });
}

/// The i-th function is rounded to the farther of its two neighbours if that bit is set.
std::optional<std::vector<numeric>> whole_points::rounded(exmap point, unsigned far_ones) const {
    for (const pivot& p : pivots_) {
        const auto value = approximate(replace(p.function, point), {});
        if (!value || std::fabs(value->real()) > 1e9)
            return std::nullopt;
        const long nearest = std::lround(value->real());
        const long away = value->real() > static_cast<double>(nearest) ? 1 : -1;
        point[p.value] = far_ones % 2 == 0 ? nearest : nearest + away;
        far_ones /= 2;
    }
    for (auto p = pivots_.rbegin(); p != pivots_.rend(); ++p) {
        const auto value = as_fraction(replace(p->solution, point));
        if (!value || (is_exactly_a<possymbol>(p->coordinate) && !value->is_positive()))
            return std::nullopt;
        point[p->coordinate] = *value;
    }
    return transformed(coordinates_, [&](const ex& c) { return ex_to<numeric>(point[c]); });
}

std::optional<std::vector<numeric>> whole_points::near(const std::vector<numeric>& point) const {
    exmap given;
    for (std::size_t i = 0; i < point.size(); ++i)
        given.emplace(coordinates_[i], point[i]);
    const unsigned choices = 1U << std::min<std::size_t>(pivots_.size(), 4);
    for (unsigned far_ones = 0; is_solved_ && far_ones < choices; ++far_ones) {
        try {
            if (auto found = rounded(given, far_ones))
                return found;
        } catch (const pole_error&) {
            continue;
        }
    }
    return std::nullopt;
}

} // namespace risch
