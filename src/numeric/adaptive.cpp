#include "numeric/adaptive.h"

#include "kernel/ball_bounds.h"
#include "support/budget.h"

#include <deque>

namespace risch::definite {

namespace {

/// Where samples are counted, one so close to an end would cost more than all the others.
constexpr long most_bits_of_a_check = 1500;
constexpr long guard_bits = 24;
/// So many bits below the goal lies the error of one piece, since there are many.
constexpr long first_margin = 8;
/// An end counts as singular if the function is not smooth on this last share of the stretch.
constexpr long sliver = 48;
/// A jump that still matters after so many halvings lies in an integral of zero.
constexpr long deepest_jump = 1200;
/// So many octaves are searched for mass near an end, and at least so many towards infinity.
constexpr long octaves_near_end = 20;
constexpr long octaves_of_tail = 24;
/// The search near an end goes on so far while there is mass, unless terms begin to cancel.
constexpr long most_octaves_near_end = 80;
constexpr long octaves_that_cancel = 4;
constexpr long farthest_octave = 200;
/// A value this many bits above the samples around it is a peak, if so many halvings lead to it.
constexpr double peak_height = 4;
constexpr long climbing_steps = 14;
/// A ball that still stands this high then holds a peak that is too narrow to be sampled.
constexpr double towering_height = 32;
/// A function without bounds counts as zero once all samples of so small a share are.
constexpr long depth_of_trusted_zero = 5;
/// So many narrow pieces beside a singular end show that balls overestimate there.
constexpr long most_crowded = 600;

ball two_to(long exponent) {
    return ball(1).times_two_to(exponent);
}

struct end_state {
    const path_end* end = nullptr;
    bool is_examined = false;
    bool is_singular = false;
    bool is_estimated = false;
    std::optional<end_rule> rule = {};
    std::optional<long> first_clear_octave = {};
    bool fades_out = false; ///< from that octave on, as far as was searched, the mass is negligible
};

/// x = origin + scale*t, for t from 0 on. Each finite end has its own, so t is exact beside it.
struct anchor {
    const stretch* whole;
    bool is_reversed;
    end_state start;
    end_state tail;
    long extra_bits = 0; ///< for what cancels in the function
    std::map<long, std::pair<ball, ball>> maps = {};

    const std::pair<ball, ball>& origin_and_scale(long bits) {
        bits = (bits + 63) / 64 * 64;
        if (const auto known = maps.find(bits); known != maps.end())
            return known->second;
        const ball origin = start.end->place(bits).with_bits(bits);
        const ball other = (is_reversed ? whole->from : whole->to).place(bits).with_bits(bits);
        return maps[bits] = {origin, whole->to.is_infinite ? other : other - origin};
    }
    ball x(const ball& t, long bits) {
        const auto& [origin, scale] = origin_and_scale(bits);
        return origin + scale * t;
    }
    ball weight(long bits) {
        return origin_and_scale(bits).second * ball(is_reversed ? -whole->sign : whole->sign);
    }
    /// For so many bits of a function that cancels like a square, where t is about 2^octave.
    long precision(long wanted, long octave) {
        const auto& [origin, scale] = origin_and_scale(2 * sliver);
        const long offset = scale.contains_zero() ? 0 : origin.magnitude() - scale.magnitude();
        return wanted + guard_bits + extra_bits + 2 * std::labs(octave) + std::max(offset, 0L);
    }
};

/// The range of t from low to low + 2^octave, or from low = 2^octave to infinity.
struct piece {
    anchor* base;
    ball low;
    long octave;
    bool is_tail = false;
    long failures = 0; ///< of the estimated rules, on the pieces that it came from
    view seen = {};
    ball value = {};
    ball mass = {};
    double error = HUGE_VAL; ///< its log2

    [[nodiscard]] ball t(double share) const {
        const long bits = 2 * guard_bits + std::max(low.magnitude() - octave, 0L);
        return low + ball(std::complex<double>(share), bits).times_two_to(octave);
    }
    [[nodiscard]] ball range() const { return t(0.5).widened(two_to(octave - 1)); }
    [[nodiscard]] bool is_whole() const {
        return !base->whole->to.is_infinite && low.is_zero() && octave == 0;
    }
    /// How often its distance from the origin has been halved to give its width.
    [[nodiscard]] long depth() const { return low.is_zero() ? 0 : low.magnitude() - octave; }
    [[nodiscard]] long precision(long wanted) const {
        return base->precision(wanted + depth(), low.is_zero() ? octave : low.magnitude());
    }
    [[nodiscard]] piece half(bool is_upper) const {
        return {base, is_upper ? t(0.5) : low, octave - 1, false, failures};
    }
    /// Among pieces without bounds the narrowest goes first, so that a singular point shows early.
    bool operator<(const piece& other) const {
        return error != other.error ? error < other.error : octave > other.octave;
    }
};

class bisection {
public:
    bisection(const quadrature_goal& goal, const adaptive_settings& settings)
        : goal_(goal), settings_(settings) {}

    estimate run(const std::vector<stretch>& stretches) {
        for (const stretch& s : stretches) {
            anchor* base = &anchors_.emplace_back(anchor{&s, false, {&s.from}, {&s.to}});
            add({base, ball(), 0});
            if (s.to.is_infinite)
                add({base, ball(1), 0, true});
        }
        for (;;) {
            while (!open_.empty() && open_.front().error > tolerance() + 3) {
                std::pop_heap(open_.begin(), open_.end());
                piece next = std::move(open_.back());
                open_.pop_back();
                improve(next);
            }
            estimate rest;
            for (const piece& p : open_)
                rest = rest + estimate{p.value, p.mass};
            const double excess = static_cast<double>(rest.value.radius_magnitude() + goal_.bits) -
                                  std::max(log2_upper(rest.mass), largest_);
            if (excess <= 0 || largest_ == -HUGE_VAL) {
                rest.is_bounded = is_bounded_;
                return rest + settled_;
            }
            margin_ += static_cast<long>(excess) + 4;
        }
    }

private:
    /// The log2 of the error allowed in a piece.
    [[nodiscard]] double tolerance() const {
        return largest_ - static_cast<double>(goal_.bits + margin_);
    }

    view look(const piece& p, long wanted) {
        goal_.count(2);
        const long bits = p.precision(wanted);
        return p.base->whole->f->over(p.base->x(p.range(), bits), bits);
    }

    /// The log2 of the size of the function at a share of the piece.
    double sample(const piece& p, double share) {
        goal_.count(1);
        const long bits = p.precision(guard_bits);
        const ball value =
            p.base->whole->f->at(p.base->x(p.t(share), bits).midpoint(), bits, guard_bits);
        return value.is_finite() ? log2_upper(value.midpoint()) : -HUGE_VAL;
    }

    /// The log2 of the length of the piece in x.
    static double length_of(const piece& p) {
        return static_cast<double>(p.octave) + log2_upper(p.base->weight(2 * sliver));
    }

    void push(piece p) {
        if (p.value.is_finite() && p.mass.is_finite())
            largest_ = std::max(largest_, log2_lower(p.mass));
        if (std::abs(largest_) > 5e8 && largest_ != -HUGE_VAL)
            throw hopeless(); // beyond the magnitudes of balls
        open_.push_back(std::move(p));
        std::push_heap(open_.begin(), open_.end());
    }

    void push_with_value(piece p, const ball& value, const ball& mass) {
        p.value = value;
        p.mass = mass;
        p.error = log2_upper(value - value.midpoint());
        push(std::move(p));
    }

    void add(piece p) {
        anchor& base = *p.base;
        const long bits = p.precision(goal_.bits);
        ball value = ball::indeterminate();
        if (p.is_tail && base.tail.rule) {
            value = base.tail.rule->remainder(base.x(p.low, bits)) * ball(base.whole->sign);
        } else if (p.low.is_zero() && base.start.rule) {
            const ball offset = base.origin_and_scale(bits).second.times_two_to(p.octave);
            value = base.start.rule->remainder(offset) *
                    ball(base.is_reversed ? base.whole->sign : -base.whole->sign);
        } else if (!p.is_tail) {
            p.seen = look(p, goal_.bits);
            value = (p.seen.values * base.weight(bits)).times_two_to(p.octave);
            // Where it holds no root or jump, a function without bounds must be sampled.
            if (p.seen.is_guess && (p.seen.is_smooth || p.octave > -climbing_steps))
                value = ball::indeterminate();
            else if (p.seen.is_guess)
                value = disc(value, value.is_real());
        }
        p.seen.is_smooth = p.seen.is_smooth && !p.is_tail && !(p.low.is_zero() && base.start.rule);
        push_with_value(std::move(p), value,
                        value.contains_zero() ? ball() : lower_end(value.abs()));
    }

    void improve(piece& p) {
        const bool is_at_end = p.is_tail || (p.low.is_zero() && !p.is_whole());
        end_state& end = p.is_tail ? p.base->tail : p.base->start;
        if (is_at_end && !end.is_examined &&
            (!p.seen.is_smooth || p.failures > 0 || (p.seen.is_rough && !p.seen.is_guess)))
            examine(p, end);
        if (is_at_end && end.is_estimated) {
            if (estimate_end(p, end))
                return;
        } else if (p.seen.is_smooth && (p.seen.is_rough ? estimate_inside(p) : bound(p))) {
            return;
        }
        split(p);
    }

    void split(piece& p) {
        const long deepest = deepest_jump + 16 * goal_.bits;
        if (!p.seen.values.is_finite() && p.depth() > settings_.spot_depth)
            throw singular_spot{p.base->x(p.range(), p.precision(goal_.bits))};
        if (p.depth() > 5 && p.base->start.is_singular && p.low.magnitude() < -4 &&
            !settings_.estimates_ends && ++crowded_ > most_crowded)
            throw crowded_end();
        if (std::labs(p.octave) > (largest_ == -HUGE_VAL ? deepest_jump : deepest)) {
            if (!p.value.is_finite())
                throw hopeless();
            settled_ = settled_ + estimate{p.value, p.mass};
        } else if (p.is_tail) {
            add({p.base, p.low, p.octave});
            add({p.base, p.low.times_two_to(1), p.octave + 1, true, p.failures});
        } else if (p.is_whole()) {
            const stretch* s = p.base->whole;
            add(p.half(false));
            add({&anchors_.emplace_back(anchor{s, true, {&s->to}, {}}), ball(), -1, false,
                 p.failures});
        } else {
            add(p.half(false));
            add(p.half(true));
        }
    }

    /// Chooses how the last piece at an end is settled.
    void examine(const piece& p, end_state& end) {
        end.is_examined = true;
        const view last = p.is_tail ? view{ball::indeterminate(), false}
                                    : look({p.base, {}, -sliver}, goal_.bits);
        end.is_singular = !last.is_smooth || last.is_rough;
        const bool is_cheap = settings_.estimates_ends || last.is_rough;
        if (!end.is_singular || (last.values.is_finite() && !is_cheap))
            return;
        if (end.end->rule && (p.is_tail || goal_.bounds_ends))
            end.rule = end.end->rule();
        if (end.rule && !end.rule->remainder)
            throw hopeless();
        if (end.rule && is_cheap && !end.rule->falls_exponentially)
            end.rule.reset();
        end.is_estimated = !end.rule;
    }

    /// The error allowed, also while nothing is known of the mass.
    long tolerance_for(const piece& p) {
        double wanted = tolerance();
        if (largest_ == -HUGE_VAL) {
            const double size = sample(p, 0.4375);
            wanted = (size > -HUGE_VAL ? size : log2_upper(p.seen.values)) + length_of(p) -
                     static_cast<double>(goal_.bits + margin_ + 2);
        }
        return static_cast<long>(std::clamp(wanted, -1e9, 1e9));
    }

    bool bound(piece& p) {
        constexpr int most_attempts = 5;
        anchor& base = *p.base;
        const long allowed = tolerance_for(p);
        const double size = log2_upper(p.seen.values) + length_of(p) - static_cast<double>(allowed);
        const auto wanted = static_cast<long>(
            std::clamp(size, 16.0, static_cast<double>(goal_.bits + margin_ + 8)));
        for (int attempt = 1;; ++attempt) {
            const long bits = p.precision(wanted);
            if (!look(p, wanted).is_smooth)
                return false;
            ball sizes;
            long samples = 0;
            const auto f = [&](const ball& t, bool is_box) {
                goal_.count(1);
                if (is_box)
                    return base.whole->f->near(base.x(t, bits));
                ball value = base.whole->f->at(base.x(t, bits), bits, wanted + base.extra_bits + 4);
                sizes = sizes + upper_end(value.with_bits(0).abs());
                ++samples;
                return value;
            };
            const ball weight = base.weight(bits);
            const auto sum = bounded_gauss_rule(f, p.low, p.t(1), allowed - weight.magnitude(),
                                                wanted / 3 + 24, bits);
            if (!sum)
                return false;
            const ball value =
                (p.seen.values.is_real() && sum->is_finite() ? sum->real() : *sum) * weight;
            const ball mass =
                ((sizes * weight).abs() / ball(samples)).times_two_to(p.octave).midpoint();
            const long excess = value.is_finite() ? value.radius_magnitude() - allowed - 2 : bits;
            if (excess <= 0) {
                push_with_value(p, value, mass);
                return true;
            }
            if (attempt == most_attempts) { // the inputs are no better
                if (!value.is_finite())
                    throw hopeless();
                settled_ = settled_ + estimate{value, mass};
                return true;
            }
            base.extra_bits += std::min(excess + 16, 2 * bits);
        }
    }

    /// Whether a jump, a singular point or a peak shows as the largest half is followed down.
    bool hides_mass(piece p, long steps, double negligible = -HUGE_VAL) {
        double around = negligible;
        for (const double share : {1.0 / 1024, 0.5, 1023.0 / 1024})
            around = std::max(around, sample(p, share) + peak_height);
        const auto height = [](const piece& part) {
            return part.seen.is_smooth ? log2_upper(part.seen.values) : HUGE_VAL;
        };
        const long last_octave = p.octave - steps;
        std::vector<piece> open{std::move(p)};
        for (long looks = 4 * steps; !open.empty() && looks > 0; --looks) {
            const piece next = std::move(open.back());
            open.pop_back();
            if (height(next) <= around)
                continue;
            if (next.octave == last_octave)
                return !next.seen.is_smooth ||
                       (!next.seen.is_guess && height(next) > around + towering_height) ||
                       sample(next, 0.5) > around;
            piece halves[] = {next.half(false), next.half(true)};
            for (piece& half : halves)
                half.seen = look(half, guard_bits);
            if (height(halves[0]) >= height(halves[1]))
                std::swap(halves[0], halves[1]);
            if (!halves[0].seen.is_smooth) // the other may have no bound only because it is wide
                open.push_back(halves[0]);
            open.push_back(halves[1]);
        }
        return false;
    }

    /// Finds the octave of t from which on, towards the end, the samples of a rule see all the
    /// mass.
    void search_for_mass(anchor* base, bool is_tail) {
        long clear = 0;
        long before_run = 0; // of the suspicious octaves that reach up to the present one
        long run = 0;        // their number
        long empty = 0;      // from here on the balls are negligible
        long faint = 0;      // and from here on the samples
        double largest = -HUGE_VAL;
        double previous = HUGE_VAL;
        bool grows = false;
        long octave = is_tail ? 0 : -2;
        bool goes_deeper = false;
        for (; is_tail ? octave < octaves_of_tail || (grows && octave < farthest_octave)
                       : octave > -(goes_deeper ? most_octaves_near_end : octaves_near_end);
             octave += is_tail ? 1 : -1) {
            piece shell{base, two_to(octave), octave};
            shell.seen = look(shell, guard_bits);
            const auto width = static_cast<double>(octave);
            const double high = log2_upper(shell.seen.values) + width;
            const double low = log2_lower(shell.seen.values) + width;
            const double negligible = largest - static_cast<double>(goal_.bits + margin_);
            const bool is_plain =
                high <= negligible || (shell.seen.is_smooth && high <= low + peak_height);
            const double size = is_plain ? low : sample(shell, 0.5) + width;
            grows = is_tail && size > previous && size >= largest;
            previous = size;
            largest = std::max(largest, size);
            if (high > negligible || shell.seen.is_guess)
                empty = octave + 1;
            if (size > negligible)
                faint = octave + 1;
            if (grows || (!is_plain && hides_mass(shell, climbing_steps + std::max(octave, 0L),
                                                  negligible - width)))
                clear = is_tail ? octave + 1 : octave;
            else
                before_run = clear;
            run = before_run == clear ? 0 : run + 1;
            goes_deeper = !settings_.estimates_ends && !shell.seen.is_guess && size > negligible &&
                          run < octaves_that_cancel;
        }
        if (is_tail && clear == octave)
            throw hopeless();
        end_state& end = is_tail ? base->tail : base->start;
        if (is_tail && faint < octave / 2) // Gauss's rule copes better with damped waves
            clear = std::max(clear, faint);
        end.fades_out = is_tail && empty < octave / 2;
        // Terms that cancel at a finite end make every octave near it suspicious.
        end.first_clear_octave = end.fades_out ? empty : is_tail ? clear : before_run;
    }

    /// The function of t, for the rules that estimate.
    sampled_function sampled(const piece& p, bool is_rough) {
        return [this, base = p.base, is_rough](const ball& t, long wanted) {
            const long bits = base->precision(wanted - guard_bits, t.magnitude());
            if (goal_.samples_left != nullptr && bits > most_bits_of_a_check)
                return ball::indeterminate();
            const ball x = base->x(t, bits);
            const ball value =
                base->whole->f->at(is_rough ? x.midpoint() : x, bits, goal_.bits + 4);
            return (is_rough && value.is_finite() ? value.midpoint() : value) * base->weight(bits);
        };
    }

    /// What the rules that estimate may take for the mass of the other pieces.
    [[nodiscard]] ball known_mass() const {
        return largest_ == -HUGE_VAL ? ball() : two_to(static_cast<long>(largest_));
    }

    bool accept(piece& p, const std::optional<estimate>& found, long most_failures) {
        if (!found && ++p.failures > most_failures)
            throw hopeless();
        if (!found || (found->mass.is_zero() &&
                       (!p.seen.is_guess || std::labs(p.octave) < depth_of_trusted_zero)))
            return false;
        is_bounded_ = false;
        largest_ = std::max(largest_, log2_lower(found->mass));
        const ball error = (found->mass + known_mass()).times_two_to(-goal_.bits - 4);
        settled_ = settled_ + estimate{found->value.widened(error), found->mass};
        return true;
    }

    bool estimate_end(piece& p, end_state& end) {
        if (!goal_.may_estimate)
            throw hopeless();
        if (!end.first_clear_octave)
            search_for_mass(p.base, p.is_tail);
        const long clear = end.first_clear_octave.value_or(0);
        if (p.is_tail ? p.octave < clear : p.octave > clear)
            return false;
        if (end.fades_out) {
            is_bounded_ = false;
            return true;
        }
        const view beside = look({p.base, two_to(p.octave), p.octave - 8}, guard_bits);
        if (p.is_tail) {
            p.seen.is_guess = beside.is_guess || p.octave >= octaves_of_tail;
            p.seen.is_rough = beside.is_rough;
        }
        const sampled_function f = sampled(p, beside.is_rough || p.seen.is_rough);
        const sampled_function scaled = [&](const ball& u, long bits) {
            return f(u.times_two_to(p.octave), bits).times_two_to(p.octave);
        };
        if (p.seen.is_rough && !p.is_tail && !p.seen.is_guess && sample(p, 0.5) == -HUGE_VAL)
            return false;
        return accept(p, double_exponential(scaled, p.is_tail, known_mass(), goal_),
                      goal_.bisections / 4 + 1);
    }

    /// The parts that have balls must vary gently on the box around the piece.
    bool estimate_inside(piece& p) {
        constexpr double gentle_growth = 24;
        if (!goal_.may_estimate)
            throw hopeless();
        const long bits = p.precision(goal_.bits);
        const double size = log2_upper(look(p, goal_.bits).values);
        const ball box = p.t(0.5) + disc(two_to(p.octave), false) * ball(3).times_two_to(-2);
        const bool is_negligible = size + length_of(p) < tolerance() - gentle_growth;
        if (!is_negligible &&
            (log2_upper(p.base->whole->f->near(p.base->x(box, bits))) > size + gentle_growth ||
             hides_mass(p, climbing_steps)))
            return false;
        if (!p.seen.is_guess && sample(p, 0.4375) == -HUGE_VAL)
            return false;
        return accept(p, gauss_legendre(sampled(p, true), p.low, p.t(1), known_mass(), goal_),
                      goal_.bisections + goal_.bits);
    }

    const quadrature_goal& goal_;
    const adaptive_settings& settings_;
    std::deque<anchor> anchors_;
    std::vector<piece> open_; ///< a heap
    estimate settled_;
    double largest_ = -HUGE_VAL; ///< the log2 of the largest mass of a piece so far
    long margin_ = first_margin;
    long crowded_ = 0;
    bool is_bounded_ = true;
};

} // namespace

std::optional<estimate> adaptive_integral(const std::vector<stretch>& stretches,
                                          const quadrature_goal& goal,
                                          const adaptive_settings& settings) {
    try {
        return bisection(goal, settings).run(stretches);
    } catch (const hopeless&) {
        return std::nullopt;
    }
}

} // namespace risch::definite
