#include "quadrature/end_bound.h"

#include "catalog/derivative.h"
#include "catalog/functions/piecewise.h"
#include "catalog/record.h"
#include "domain/critical.h"
#include "kernel/ball_bounds.h"
#include "kernel/normal.h"
#include "kernel/rational_form.h"
#include "numeric/evaluate.h"
#include "support/runner.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// The depths that are tried. Each level of recipes gains one order of cancellation.
constexpr int depths[] = {0, 1, 2, 3, 5};
constexpr std::uint64_t effort_for_a_plan = 150;
constexpr int kinds_of_recipe = 3;
/// Plans are made at X = 2^(bits + this).
constexpr long octaves_to_probe = 32;
constexpr long farthest_bounded_octave = 1L << 16;
/// A remainder that takes more octaves for each bit is left to the estimated rule.
constexpr long most_octaves_for_a_bit = 12;

growth unknown_bound() {
    return {ball::indeterminate()};
}

bool is_sharp(const growth& g) {
    return g.is_known() && (g.is_zero() || !g.coefficient.contains_zero());
}

bool is_bounded(const growth& g) {
    return g.trend().value_or(1) <= 0;
}

/// The derivative of tanh, 1-tanh^2, would cancel again at each order.
ex without_tanh(const ex& e) {
    if (!any_subexpression(e, [](const ex& u) { return is_call_of(u, tanh_record); }))
        return e;
    return is_call_of(e, tanh_record) ? 1 - 2 / (exp(2 * without_tanh(e.op(0))) + 1)
                                      : map_operands(e, without_tanh);
}

} // namespace

end_bound::end_bound(limit_point way, const domain& known, long bits, exvector outer)
    : way_(std::move(way)), known_(known), bits_(bits), outer_(std::move(outer)),
      direction_(infinite_sign(way_.point)) {}

void end_bound::begin(const ball& start) {
    line_.emplace(start.with_bits(2 * bits_ + 2 * octaves_to_probe));
    found_.clear();
}

growth end_bound::on(const ex& e, const ball& start) {
    if ((start - ball(3)).real_sign() != 1) // log(X) must exceed 1
        return unknown_bound();
    begin(start);
    depth_left_ = 0;
    return of(e);
}

growth end_bound::plan(const ex& e, const std::function<bool(const growth&)>& is_good) {
    const auto deepen = [&] {
        growth found;
        for (const int depth : depths) {
            begin(ball(1).times_two_to(bits_ + octaves_to_probe));
            depth_left_ = depth;
            found = of(e);
            if (is_good(found) || !outer_.empty())
                break;
        }
        return std::optional(found);
    };
    if (!outer_.empty())
        return *deepen();
    return runner()
        .attempt("a bound at an end", effort_for_a_plan, deepen)
        .value_or(unknown_bound());
}

growth end_bound::rate_of_x() const {
    return direction_.is_zero() ? power_of_x(ball(-way_.side), -2) : growth{direction_};
}

growth end_bound::of(const ex& e) {
    if (const auto known = found_.find(e); known != found_.end())
        return known->second;
    spend(100);
    growth result = plain(e);
    found_[e] = result; // for a recipe that leads back to e
    const auto has_value = [&](const ex& u) { return is_a<lst>(u) || of(u).is_known(); };
    const bool may_gain =
        (is_exactly_a<add>(e) || is_a<function>(e)) && !is_sharp(result) && !result.oscillates;
    if (const auto planned = recipes_.find(e); planned != recipes_.end()) {
        recipe way = planned->second;
        const int depth = std::exchange(depth_left_, std::max(depth_left_ - 1, 0));
        const growth better = by_recipe(e, way);
        depth_left_ = depth;
        result = better.is_known() ? better : result;
    }
    if (depth_left_ > 0 && may_gain && !is_sharp(result) && e.has(way_.x) &&
        std::all_of(e.begin(), e.end(), has_value))
        result = refined(e, result);
    return found_[e] = result;
}

growth end_bound::plain(const ex& e) {
    const long bits = line_->start().bits();
    if (e.is_equal(way_.x))
        return direction_.is_zero()
                   ? line_->sum(of(way_.point), power_of_x(ball(way_.side, bits), -1))
                   : power_of_x(direction_.with_bits(bits), 1);
    for (std::size_t i = 0; i < outer_.size(); ++i)
        if (e.is_equal(outer_[i]))
            return {outer_values_.at(i).with_bits(bits)};
    if (!known_.has_parameters(e)) {
        if (constants_.count(e) == 0)
            constants_[e] = known_.enclose(e, bits).value_or(ball::indeterminate());
        return {constants_[e]};
    }
    if (is_exactly_a<add>(e) || is_exactly_a<mul>(e)) {
        const bool is_sum = is_exactly_a<add>(e);
        growth total{ball(is_sum ? 0 : 1)};
        for (const ex& u : is_sum ? terms_of(e) : factors_of(e))
            total = is_sum ? line_->sum(total, of(u)) : total * of(u);
        return total;
    }
    if (!is_exactly_a<power>(e))
        return of_call(e);
    if (const auto rational = as_rational(e.op(1)))
        return raised(of(e.op(0)), {*rational});
    if (!e.op(1).has(way_.x))
        return raised(of(e.op(0)), {0, of(e.op(1)).coefficient});
    return of_exponential(e.op(1) * log(e.op(0)));
}

growth end_bound::of_exponential(const ex& argument) {
    // A factor in the outer variables may be what makes the whole negligible.
    if (is_exactly_a<add>(argument) && !outer_.empty()) {
        const ex moving =
            map_operands(argument, [&](const ex& term) { return term.has(way_.x) ? term : 0; });
        if (!moving.is_equal(argument))
            return line_->exp(of(argument - moving)) * of_exponential(moving);
    }
    const growth whole = of(argument);
    if (is_bounded(whole) || !is_exactly_a<add>(argument) || whole.coefficient.real_sign() == -1)
        return line_->exp(whole);
    growth product{ball(1)};
    for (const ex& term : terms_of(argument))
        product = product * line_->exp(of(term));
    return product.is_known() ? product : line_->exp(whole);
}

growth end_bound::of_call(const ex& e) {
    const function_record& f = record_of(e);
    if (!f.value || (f.has_value && !f.has_value(e))) {
        const formula defined = by_definition(e);
        return defined ? of(*defined) : unknown_bound();
    }
    if (!direction_.is_real() &&
        (is_switch(e) || is_complex_part(e) || is_always_real(e) || is_piecewise(e)))
        return unknown_bound();
    const ex z = e.op(e.nops() - 1);
    if (is_call_of(e, exp_record))
        return of_exponential(z);
    growth last = of(z);
    const auto on_coefficient = [&] { return f.value({{last.coefficient}, e}); };
    if (!last.is_known() && !is_a<lst>(z))
        return unknown_bound();
    if (is_call_of(e, log_record))
        return line_->log(last);
    if (is_call_of(e, csgn_record, step_record))
        return {on_coefficient(), {}, last.oscillates};
    if (is_call_of(e, abs_record) || is_complex_part(e)) {
        last.coefficient = on_coefficient();
        return last;
    }
    if (is_call_of(e, sin_record, cos_record) && !is_bounded(last) && last.coefficient.is_real())
        return {disc(ball(1), true), {}, true};
    if (is_trigonometric(e) && !is_bounded(last))
        if (const formula other = is_call_of(e, tanh_record) ? without_tanh(e) : by_definition(e))
            return of(*other);
    ball_arguments arguments{{}, e};
    for (const ex& argument : opened_lists({e.begin(), e.end()})) {
        arguments.flat.push_back(line_->values(of(argument)));
        if (!arguments.flat.back().is_finite())
            return unknown_bound();
    }
    return {f.value(arguments), {}, last.oscillates && last.exponents.empty()};
}

std::optional<end_bound::recipe> end_bound::proposal(const ex& e, const growth& found, int number) {
    const bool is_sum = is_exactly_a<add>(e);
    if (number == 0) {
        // The terms of the derivative would cancel in the same way.
        if (is_sum && !is_bounded(found) && found.fastest_scale() >= 0)
            return std::nullopt;
        const ex slope = derivative(without_tanh(e), way_.x);
        if (holds<fderivative>(slope))
            return std::nullopt;
        return recipe{is_exactly_a<add>(slope) && !slope.is_polynomial(way_.x) ? normalised(slope)
                                                                               : slope,
                      true};
    }
    formula other;
    if (is_sum && number == 1) {
        other = normalised(e);
    } else if (is_sum && !found.exponents.empty()) {
        const exvector terms = terms_of(e);
        const ex largest = *std::max_element(terms.begin(), terms.end(), [&](auto& a, auto& b) {
            return (of(a) * raised(of(b), {-1})).trend() == -1;
        });
        other = largest * map_operands(e, [&](const ex& term) { return term / largest; });
    } else if (number == 1) {
        other = by_definition(e) ? by_definition(e) : across_cut(e);
    } else if (const auto centre = line_->values(of(e.op(e.nops() - 1))).unique_integer();
               centre && !is_sum) {
        other = past_pole(e, *centre);
    }
    return other && !other->is_equal(e) ? std::optional(recipe{*other}) : std::nullopt;
}

growth end_bound::refined(const ex& e, growth best) {
    const growth first = best;
    for (int number = 0; number < kinds_of_recipe && !is_sharp(best); ++number) {
        std::optional<recipe> way;
        growth found = unknown_bound();
        const int depth = depth_left_--;
        try {
            if ((way = proposal(e, first, number)))
                found = by_recipe(e, *way);
        } catch (const gave_up&) {
            spend(1); // If it was the effort that ran out, this throws again.
        } catch (const pole_error&) {
            trace("a bound at an end meets a pole");
        }
        depth_left_ = depth;
        const growth gain =
            growth{ball(1), found.exponents} * raised({ball(1), best.exponents}, {-1});
        if (way && found.is_known() &&
            (is_sharp(found) || !best.is_known() || gain.trend() == -1)) {
            best = found;
            recipes_.insert_or_assign(e, *way);
        }
    }
    return best;
}

growth end_bound::by_recipe(const ex& e, recipe& way) {
    if (!way.is_derivative)
        return of(way.other);
    const growth slope = of(way.other) * rate_of_x();
    if (!slope.is_known() || !stays_regular(e))
        return unknown_bound();
    const growth beyond = line_->integral_beyond(slope);
    if (beyond.is_known()) {
        if (!way.limit) {
            const ex value = e.is_polynomial(way_.x) && direction_.is_zero()
                                 ? at(e, way_.x, way_.point)
                                 : existing_limit(e, way_, known_);
            const bool may_vanish = !is_sharp(of(value));
            way.limit = may_vanish && known_.is_zero(value) ? 0 : value;
        }
        return line_->sum(of(*way.limit), beyond * growth{ball(-1)});
    }
    const ball first = direction_.is_zero()
                           ? of(way_.point).coefficient + ball(way_.side) / line_->start()
                           : direction_ * line_->start();
    return line_->sum({evaluator(e, {way_.x})({first}, first.bits())},
                      line_->integral_before(slope));
}

/// On the real line an argument may lie on its cut, if it stays there.
bool end_bound::stays_regular(const ex& e) {
    if (criticals_.count(e) == 0)
        criticals_.emplace(e, criticals_of(e, way_.x));
    const std::vector<critical>& list = criticals_[e];
    return std::all_of(list.begin(), list.end(), [&](const critical& c) {
        const ball w = of(c.argument).coefficient;
        const bool may_lie_on_cut = !c.has_cut || (w.is_real() && direction_.is_real());
        return may_lie_on_cut ? w.is_finite() && !w.contains_zero() : is_off_cut(w);
    });
}

bool end_bound::is_analytic(const ex& e, const ball& start) {
    return on(e, start).is_known() && stays_regular(e);
}

std::optional<end_rule> end_bound::rule_for(const ex& f) {
    const auto diverges = [&](const growth& g) {
        const growth area = g * rate_of_x() * power_of_x(ball(1), 1);
        return is_sharp(g) && !g.is_zero() && area.trend().value_or(-1) >= 0;
    };
    const growth found = plan(f, [&](const growth& g) {
        return diverges(g) || line_->integral_beyond(g * rate_of_x()).is_known();
    });
    // A term with a tiny coefficient takes the lead only far out.
    const bool is_doubtful = found.is_known() && !is_sharp(found) && !found.oscillates;
    if (diverges(is_doubtful ? on(f, ball(1).times_two_to(farthest_bounded_octave)) : found))
        return end_rule();
    const auto from = [this, f](const ball& start) {
        const growth values = on(f, start);
        return values.is_known() ? line_->at_start(line_->integral_beyond(values * rate_of_x()))
                                 : ball::indeterminate();
    };
    if (!found.is_known())
        return std::nullopt;
    const bool is_fast = found.is_zero() || found.fastest_scale() > 0;
    const ball far = from(ball(1).times_two_to(bits_ + octaves_to_probe));
    if (!far.is_finite())
        return std::nullopt;
    if (!is_fast) {
        const long octaves = bits_ + octaves_to_probe + most_octaves_for_a_bit * bits_;
        const ball farther = from(ball(1).times_two_to(octaves));
        if (!farther.is_finite() || farther.radius_magnitude() > far.magnitude() - bits_)
            return std::nullopt;
    }
    const auto remainder = [from, direction = direction_](const ball& start) {
        return from(direction.is_zero() ? ball(1) / start.abs() : (start / direction).real());
    };
    return end_rule{remainder, is_fast};
}

} // namespace risch::definite
