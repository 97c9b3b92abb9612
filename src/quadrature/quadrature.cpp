#include "quadrature/quadrature.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "catalog/functions/piecewise.h"
#include "kernel/ball_bounds.h"
#include "kernel/rational_form.h"
#include "present/identities.h"
#include "quadrature/cuts.h"
#include "quadrature/integrand.h"
#include "quadrature/removable.h"
#include "quadrature/waves.h"
#include "support/expression.h"
#include "support/runner.h"

#include <deque>

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Bounds at a singular end take as many pieces as bits, each with as many samples again. Past
/// these bits that is seconds, for elementary functions and for others.
constexpr long most_bounded_bits = 700;
constexpr long most_bounded_special_bits = 200;
/// How often the quadrature starts anew with further cuts.
constexpr int most_restarts = 40;
/// So many octaves of an amplitude without bounds are searched for singular points beside the line.
constexpr long octaves_of_amplitude = 16;

/// The stretches of an integral, with all that they refer to.
class route {
public:
    route(const domain& known, const quadrature_goal& goal) : known_(known), goal_(goal) {}

    /// Throws hopeless.
    void add(const ex& f, const interval& range) {
        const ex& x = range.x;
        if (range.is_whole_line()) {
            add(f, {x, range.low, 0});
            add(f, {x, 0, range.high});
        } else if (infinite_sign(range.low) != 0) {
            add_mapped(f, x, -x, {x, -range.high, infinity()});
        } else if (!add_waves(f, range)) {
            add_plain(f, range);
        }
    }

    [[nodiscard]] std::optional<estimate> total(const adaptive_settings& settings) const {
        const auto found = adaptive_integral(stretches_, goal_, settings);
        return found ? std::optional(*found + summed_) : found;
    }

private:
    void add_mapped(const ex& f, const ex& x, const ex& old_x, const interval& range) {
        const ex rate = derivative(old_x, x);
        const int sign = known_.with_range(x, range.low, range.high).demand_sign(rate);
        add(sign * rate * at(f, x, old_x), range);
    }

    path_function* function_of(const ex& f, const ex& x) {
        if (functions_.empty() || !f.is_equal(last_formula_))
            functions_.emplace_back(integrands_.emplace_back(f, exvector{x}, known_, goal_));
        last_formula_ = f;
        return &functions_.back();
    }

    [[nodiscard]] path_end place(const ex& point) const {
        return {[&known = known_, point](long bits) {
            const ball z = known.enclose(point, bits).value_or(ball::indeterminate());
            return z.imag().contains_zero() ? z.real() : z;
        }};
    }

    path_end end_of(const ex& f, const limit_point& way) {
        const bool is_infinite = infinite_sign(way.point) != 0;
        path_end end = place(is_infinite ? 1 : way.point);
        end.is_infinite = is_infinite;
        end.rule = [&bound = bounds_.emplace_back(way, known_, goal_.bits), f] {
            return bound.rule_for(f);
        };
        return end;
    }

    void add_plain(const ex& f, const interval& range) {
        if (is_tracing())
            trace("quadrature of " + to_text(integral(range.x, range.low, range.high, f).hold()));
        path_function* values = function_of(f, range.x);
        for (const ex& end : {range.low, range.high})
            if (infinite_sign(end) == 0)
                if (auto quotient =
                        removable_quotient::of(f, range.x, end, *values, place(end).place))
                    values = quotients_.emplace_back(std::move(quotient)).get();
        stretches_.push_back(
            {values, end_of(f, {range.x, range.low, 1}), end_of(f, {range.x, range.high, -1})});
    }

    /// Waves that are not damped exponentially are taken one by one, from a point past which they
    /// are regular. Those at a finite end are moved to infinity.
    bool add_waves(const ex& f, const interval& range) {
        const ex& x = range.x;
        const auto undamped = [&](const limit_point& way) {
            exvector waves = holds<integral>(f) ? exvector() : waves_in(f, way, known_);
            if (waves.empty())
                return waves;
            const growth size = end_bound(way, known_, goal_.bits).plan(f, &growth::is_known);
            const bool is_damped =
                size.is_known() &&
                (size.is_zero() || (size.fastest_scale() > 0 && size.trend() == -1));
            return is_damped ? exvector() : waves;
        };
        for (const int side : {1, -1}) {
            const ex& end = side > 0 ? range.low : range.high;
            if (infinite_sign(end) != 0 || known_.has_named_zero(end) ||
                undamped({x, end, side}).empty())
                continue;
            const ex middle = point_inside(range, known_);
            add_mapped(f, x, end + side / x, {x, side / (middle - end), infinity()});
            add(f, side > 0 ? interval{x, middle, range.high} : interval{x, range.low, middle});
            return true;
        }
        if (range.is_bounded() || undamped({x, range.high}).empty())
            return false;
        const ex g = resolve_signs(f, known_.with_range(x, 0, range.high));
        const auto harmonics = wave_terms_of(g, waves_in(g, {x, range.high}, known_));
        if (harmonics)
            add_harmonics(f, *harmonics, range);
        return harmonics.has_value();
    }

    void add_harmonics(const ex& f, const std::vector<wave_term>& harmonics,
                       const interval& range) {
        const ex& x = range.x;
        numeric start = 4;
        while (known_.compare(start, range.low + 1) != 1)
            start *= 2;
        std::vector<std::pair<end_bound*, std::optional<contour>>> paths;
        for (const wave_term& h : harmonics) {
            end_bound& bound = bounds_.emplace_back(limit_point{x, range.high}, known_, goal_.bits);
            const auto path = h.phase.has(x) ? contour_for(h, x, start, bound) : std::nullopt;
            if (h.phase.has(x))
                start = path ? path->start : past_features(h, x, start);
            paths.emplace_back(&bound, path);
        }
        add_plain(f, {x, range.low, start});
        for (std::size_t i = 0; i < harmonics.size(); ++i) {
            const ex term = harmonics[i].amplitude * exp(I * harmonics[i].phase);
            const auto& [bound, path] = paths[i];
            if (!harmonics[i].phase.has(x)) {
                add_plain(term, {x, start, range.high});
            } else if (path) {
                const numeric direction = 1 + I * path->slope;
                bound->turn(ball(direction, goal_.bits));
                path_end far = place(direction);
                far.is_infinite = true;
                far.rule = [bound = bound, term] { return bound->rule_for(term); };
                path_function* values = function_of(term, x);
                stretches_.push_back({values, place(start), place(start * direction)});
                stretches_.push_back({values, place(start * direction), far});
            } else {
                add_half_periods(term, derivative(harmonics[i].phase, x), x, start);
            }
        }
    }

    /// For an amplitude without a bound: a start past all its singular points near the real line.
    numeric past_features(const wave_term& h, const ex& x, numeric start) {
        if (!goal_.may_estimate || derivative(h.phase, x).has(x))
            throw hopeless();
        const auto far = limit(h.amplitude, {x, infinity()}, known_);
        if (!far || !far->is_zero())
            throw hopeless();
        path_function& amplitude = *function_of(h.amplitude, x);
        for (long octave = 2; octave < octaves_of_amplitude; ++octave)
            for (const long eighths : {9, 11, 13, 15}) {
                const ball centre = ball(eighths, goal_.bits).times_two_to(octave - 3);
                const ball radius = ball(1).times_two_to(octave - 3);
                if (!amplitude.over(centre.widened(radius), goal_.bits).is_smooth ||
                    !amplitude.near(centre + disc(radius, false)).is_finite())
                    start = std::max(start, numeric(2L << octave));
            }
        return std::max(start, numeric(64));
    }

    void add_half_periods(const ex& term, const ex& speed, const ex& x, const numeric& start) {
        path_function& f = *function_of(term, x);
        const long bits = 4 * goal_.bits;
        const auto found =
            alternating_tail([&](const ball& t, long wanted) { return f.at(t, wanted, wanted); },
                             ball(start, bits), place(Pi / abs(speed)).place(bits), goal_);
        if (!found)
            throw hopeless();
        const ball error = disc(found->mass.times_two_to(-goal_.bits), false);
        summed_ = summed_ + estimate{found->value + error, found->mass, false};
    }

    const domain& known_;
    const quadrature_goal& goal_;
    std::deque<integrand> integrands_;
    std::deque<last_variable> functions_;
    std::vector<std::unique_ptr<removable_quotient>> quotients_;
    std::deque<end_bound> bounds_;
    ex last_formula_;
    std::vector<stretch> stretches_;
    estimate summed_;
};

numeric exact_value(const ball& point) {
    constexpr long length = 62;
    const long shift = length - point.magnitude();
    const ball scaled = point.times_two_to(shift).widened(ball(numeric(1, 2), length));
    return scaled.unique_integer().value_or(0) * sized_pow(numeric(2), numeric(-shift));
}

/// Cuts at the critical points of f close to the spot, and to its mirror image.
void cut_near(partition& parts, const ball& spot, const ex& f, const ex& x, domain& known) {
    const ball wider = spot.real().widened(ball(1).times_two_to(spot.radius_magnitude() + 2));
    const numeric low = exact_value(lower_end(wider));
    const numeric high = exact_value(upper_end(wider));
    if (low >= high)
        return;
    for (const interval& around : {interval{x, low, high}, interval{x, -high, -low}}) {
        partition local(around, known);
        cut_at_criticals(local, f, x);
        const std::vector<interval> pieces = local.pieces();
        for (std::size_t i = 1; i < pieces.size(); ++i)
            parts.insert(pieces[i].low);
    }
}

} // namespace

std::optional<estimate> quadrature(const ex& f, const interval& range,
                                   const quadrature_goal& goal) {
    if (any_subexpression(f, is_impulse)) // no sample would meet its mass
        return std::nullopt;
    if (any_subexpression(f, is_extremum))
        return quadrature(without_extrema(f), range, goal);
    domain known = exact_domain();
    const int order = known.compare(range.high, range.low).value_or(0);
    if (order <= 0)
        return order < 0 ? quadrature(-f, {range.x, range.high, range.low}, goal) : std::nullopt;
    const ex& x = range.x;
    partition parts(range, known);
    // The estimated rules need their cuts beforehand.
    bool has_cuts = holds<integral>(f) && goal.may_estimate;
    const auto on = [&, cuts_inner = has_cuts](const interval& piece) {
        return cuts_inner && !known.has_named_zero(lst{piece.low, piece.high})
                   ? with_inner_cuts(f, known.with_range(x, piece.low, piece.high))
                   : f;
    };
    if (has_cuts)
        cut_at_criticals(parts, f, x);
    const long most_bits =
        any_subexpression(f, is_special_function) ? most_bounded_special_bits : most_bounded_bits;
    adaptive_settings settings;
    settings.estimates_ends = goal.may_estimate && (!goal.bounds_ends || goal.bits > most_bits);
    const long samples = goal.samples_left != nullptr ? *goal.samples_left : 0;
    for (int restarts = 0; restarts < most_restarts; ++restarts) {
        const std::size_t count = parts.pieces().size();
        try {
            route path(known, goal);
            for (const interval& piece : parts.pieces())
                path.add(on(piece), piece);
            auto found = path.total(settings);
            if (found || settings.estimates_ends || !goal.may_estimate ||
                goal.samples_left == nullptr || *goal.samples_left >= 0)
                return found;
            settings.estimates_ends = true; // which takes fewer samples
            *goal.samples_left = samples / 8;
        } catch (const crowded_end&) {
            settings.estimates_ends = true;
        } catch (const singular_spot& spot) {
            if (!std::exchange(has_cuts, true))
                cut_at_criticals(parts, f, x);
            if (parts.pieces().size() == count)
                cut_near(parts, spot.place, f, x, known);
            // Else it may be a singular point just beside the line.
            if (parts.pieces().size() == count &&
                std::exchange(settings.spot_depth, 8 * goal.bits) == 8 * goal.bits)
                break;
        } catch (const hopeless&) {
            break;
        }
    }
    return std::nullopt;
}

} // namespace risch::definite
