#include "quadrature/integrand.h"

#include "kernel/ball_bounds.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// A cover is refined by so many halvings, and more for narrow outer ranges, while only few of its
/// pieces are in doubt.
constexpr long least_halvings = 8;
constexpr long halvings_at_a_point = 14;
constexpr std::size_t most_in_doubt = 8;
/// A box needs narrower pieces than its range does.
constexpr int halvings_for_a_box = 2;
/// The cover of a half line ends where the rest has a bound, or at 2 to this power.
constexpr long farthest_octave = 24;

struct span {
    ball low;
    ball high;

    [[nodiscard]] ball whole() const { return low.joined(high); }
    [[nodiscard]] ball middle() const { return (low + high).times_two_to(-1); }
};

std::vector<ball> followed_by(std::vector<ball> list, const ball& last) {
    list.push_back(last);
    return list;
}

void include(view& total, const view& part, const ball& weight) {
    total = {total.values + part.values * weight, total.is_smooth && part.is_smooth,
             total.is_rough || part.is_rough, total.is_guess || part.is_guess};
}

} // namespace

/// Its lower end is finite. The variable is low + length*s for s from 0 to 1, or low + sign*s.
class integrand::inner_integral {
public:
    inner_integral(const ex& e, const exvector& outer, const domain& known,
                   const quadrature_goal& goal)
        : goal_(goal), sign_(infinite_sign(e.op(2))), formula_(risch::at(e.op(3), e.op(0), y_)),
          f_(formula_, joined(outer, {y_}), known, goal), low_(e.op(1), outer, known, goal),
          length_(sign_ != 0 ? sign_ : e.op(2) - e.op(1), outer, known, goal),
          high_(sign_ != 0 ? sign_ : e.op(2), outer, known, goal),
          tail_({y_, e.op(2)}, known, goal.bits, outer) {}

    ball at(const std::vector<ball>& outer, long bits) {
        last_variable f(f_, outer);
        const auto end = [&](integrand& place) {
            return [&place, &outer, bits](long more) { return place.at(outer, more, bits); };
        };
        stretch whole{&f, {end(low_)}, {end(high_), sign_ != 0}};
        if (sign_ != 0)
            whole.to.rule = [&] {
                tail_.set_outer_values(outer);
                return tail_.rule_for(formula_);
            };
        quadrature_goal goal = goal_;
        goal.bits = bits;
        std::optional<estimate> found;
        try {
            found = adaptive_integral({whole}, goal, {true, 4 * bits});
        } catch (const singular_spot&) {
            trace("quadrature: an inner integrand is singular inside its range");
        }
        if (!found)
            throw gave_up("an inner integral does not converge numerically");
        return found->value;
    }

    view over(const std::vector<ball>& outer, long bits) {
        view found = covered(outer, bits);
        if (!found.is_smooth && !found.is_rough) {
            // If all is well in the middle, the trouble is at some points of the outer range.
            const view middle = covered(transformed(outer, &ball::midpoint), bits);
            if (middle.is_smooth && !middle.is_rough)
                return {found.is_guess ? ball::indeterminate() : found.values, false};
        }
        ranges_ = outer;
        bits_ = bits;
        if (found.is_smooth && !found.is_rough) {
            stand_in_.reset();
            return found;
        }
        stand_in_ = found.values;
        return {found.values, true, true, found.is_guess};
    }

    ball near(const std::vector<ball>& boxes) {
        if (stand_in_)
            return *stand_in_;
        const ball real_low = low_.over(ranges_, bits_).values;
        const ball real_length = length_.over(ranges_, bits_).values;
        const ball low = low_.near(boxes);
        const ball length = length_.near(boxes);
        const std::function<ball(const span&, int)> part = [&](const span& s, int halvings) {
            goal_.count(1);
            const view seen =
                f_.over(followed_by(ranges_, real_low + real_length * s.whole()), bits_);
            const ball value = seen.is_smooth && !seen.is_rough
                                   ? f_.near(followed_by(boxes, low + length * s.whole()))
                                   : ball::indeterminate();
            if (value.is_finite() || halvings == 0)
                return value * (s.high - s.low);
            const ball left = part({s.low, s.middle()}, halvings - 1);
            return left.is_finite() ? left + part({s.middle(), s.high}, halvings - 1) : left;
        };
        ball total = low.is_finite() ? ball() : low;
        for (auto s = cover_.begin(); s != cover_.end() && total.is_finite(); ++s)
            total = total + part(*s, halvings_for_a_box);
        return total * length;
    }

private:
    /// The pieces that stay unbounded are left out, which makes the result a guess.
    view covered(const std::vector<ball>& outer, long bits) {
        const view low = low_.over(outer, bits);
        const view length = length_.over(outer, bits);
        view total{ball(0, bits)};
        include(total, low, ball());
        include(total, length, ball());
        if (!low.values.is_finite() || !length.values.is_finite())
            return {ball::indeterminate(), false};
        std::vector<span> open{{ball(0, bits), ball(1, bits)}};
        if (sign_ != 0)
            cover_tail(outer, low.values, open, total);
        long narrowness = 2 * (halvings_at_a_point - least_halvings);
        if (!is_exact(outer.back()))
            narrowness = std::clamp(-outer.back().radius_magnitude(), 0L, bits / 2);
        cover_.clear();
        for (long halvings = least_halvings + narrowness / 2; !open.empty(); --halvings) {
            std::vector<std::pair<span, view>> in_doubt;
            for (const span& s : open) {
                goal_.count(1);
                const view part =
                    f_.over(followed_by(outer, low.values + length.values * s.whole()), bits);
                if (!part.is_smooth) {
                    in_doubt.emplace_back(s, part);
                    continue;
                }
                include(total, part, (s.high - s.low) * length.values);
                cover_.push_back(s);
            }
            open.clear();
            for (const auto& [s, part] : in_doubt)
                if (halvings > 0 && in_doubt.size() <= most_in_doubt)
                    open.insert(open.end(), {{s.low, s.middle()}, {s.middle(), s.high}});
                else if (part.values.is_finite())
                    include(total, part, (s.high - s.low) * length.values);
                else
                    include(total, {ball(), false, false, true}, ball());
        }
        total.is_smooth = total.is_smooth || total.values.is_zero();
        total.is_rough = total.is_rough && (total.is_guess || !total.values.is_zero());
        total.is_smooth = total.is_smooth && (!total.is_guess || total.is_rough);
        return total;
    }

    void cover_tail(const std::vector<ball>& outer, const ball& low, std::vector<span>& open,
                    view& total) {
        tail_.set_outer_values(outer);
        const auto rule = tail_.rule_for(formula_);
        const bool has_rule = rule && rule->remainder;
        ball rest = ball::indeterminate();
        for (long octave = 0;
             octave < (has_rule ? farthest_octave : least_halvings) && !rest.is_finite();
             octave += 2) {
            open.push_back({open.back().high, open.back().high.times_two_to(2)});
            if (has_rule)
                rest = rule->remainder(low + ball(sign_) * open.back().high);
        }
        include(total, {rest.is_finite() ? rest : ball(), true, true, !rest.is_finite()}, ball(1));
    }

    quadrature_goal goal_;
    int sign_;
    symbol y_;
    ex formula_;
    integrand f_;
    integrand low_;
    integrand length_;
    integrand high_;
    end_bound tail_;
    // What the last call of `over` found.
    std::vector<ball> ranges_;
    long bits_ = 0;
    std::vector<span> cover_;
    std::optional<ball> stand_in_;
};

integrand::integrand(const ex& e, const exvector& variables, const domain& known,
                     const quadrature_goal& goal) {
    exvector inputs;
    const std::function<ex(const ex&)> hidden = [&](const ex& u) -> ex {
        if (!is_a<integral>(u))
            return holds<integral>(u) ? map_operands(u, hidden) : u;
        const auto from = [&](const ex& low, const ex& high) {
            const ex part = integral(u.op(0), low, high, u.op(3)).hold();
            inner_.push_back(std::make_unique<inner_integral>(part, variables, known, goal));
            return inputs.emplace_back(symbol());
        };
        if (infinite_sign(u.op(1)) == 0)
            return from(u.op(1), u.op(2));
        if (infinite_sign(u.op(2)) == 0)
            return -from(u.op(2), u.op(1));
        const ex upper = from(0, u.op(2));
        return upper - from(0, u.op(1));
    };
    const ex plain = hidden(e);
    machine_.emplace(plain, joined(inputs, variables));
}

integrand::~integrand() = default;

ball integrand::at(std::vector<ball> point, long bits, long goal) {
    const auto values =
        transformed(inner_, [&](const auto& inner) { return inner->at(point, goal); });
    point.insert(point.begin(), values.begin(), values.end());
    return machine_->at(point, bits);
}

view integrand::over(const std::vector<ball>& ranges, long bits) {
    auto views = transformed(inner_, [&](const auto& inner) { return inner->over(ranges, bits); });
    for (const ball& range : ranges)
        views.push_back({range});
    return machine_->over(views, bits);
}

ball integrand::near(std::vector<ball> boxes) {
    const auto values = transformed(inner_, [&](const auto& inner) { return inner->near(boxes); });
    boxes.insert(boxes.begin(), values.begin(), values.end());
    return machine_->near(boxes);
}

} // namespace risch::definite
