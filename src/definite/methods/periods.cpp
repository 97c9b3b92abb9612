#include "catalog/catalog.h"
#include "definite/methods/methods.h"
#include "kernel/rational_form.h"
#include "points/period.h"
#include "present/angles.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr int fewest_periods = 2;

/// periodic * x^degree * exp(rate * x)
struct modulated {
    ex periodic = 1;
    int degree = 0;
    ex rate = 0;
};

std::optional<modulated> as_modulated(const ex& term, const ex& x) {
    modulated form;
    for (const ex& part : factors_of(term)) {
        const bool is_power = is_exactly_a<power>(part);
        const ex base = is_power ? part.op(0) : part;
        const ex exponent = is_power ? part.op(1) : 1;
        const auto line =
            is_call_of(base, exp_record) ? as_linear(base.op(0) * exponent, x) : std::nullopt;
        if (is_function_of_angles(part, x)) {
            form.periodic *= part;
        } else if (base.is_equal(x) && as_rational(exponent) && exponent.info(info_flags::posint) &&
                   exponent < 50) {
            form.degree += ex_to<numeric>(exponent).to_int();
        } else if (line) {
            form.rate += line->slope;
            form.periodic *= exp(line->offset);
        } else {
            return std::nullopt;
        }
    }
    return form;
}

/// The sum of (x + k*period)^degree * exp(rate * (x + k*period)) for 0 <= k < count.
ex summed_envelope(const modulated& form, const ex& x, const ex& period, const ex& count) {
    const int n = form.degree + 1;
    if (form.rate.is_zero()) {
        ex total = 0; // Faulhaber's formula
        for (int j = 0; j < n; ++j)
            total += binomial(n, j) * bernoulli(j) * sized_pow(period, j - 1) *
                     (sized_pow(x + count * period, n - j) - pow(x, n - j)) / n;
        return sized_expand(total);
    }
    const symbol c("c");
    const ex tail = infinite_sign(count) != 0 ? ex(0) : exp(c * count * period);
    const ex sum = exp(c * x) * (1 - tail) / (1 - exp(c * period));
    return at(sized_diff(sum, c, form.degree), c, form.rate);
}

std::optional<ex> folded(const task& t, const ex& period, const ex& count) {
    const bool is_endless = infinite_sign(count) != 0;
    if (is_function_of_angles(t.f, t.x())) {
        if (is_endless && !t.known.is_zero(t.f))
            throw divergence(t.x(), t.range.high);
        return is_endless ? 0 : count * t.f;
    }
    ex total = 0;
    for (const ex& term : terms_of(as_modulated(t.f, t.x()) ? t.f : sized_expand(t.f))) {
        const auto form = as_modulated(term, t.x());
        if (!form || !t.known.is_real(form->rate) ||
            (is_endless && t.known.demand_sign(form->rate) >= 0))
            return std::nullopt;
        total += form->periodic * summed_envelope(*form, t.x(), period, count);
    }
    return total;
}

} // namespace

std::optional<evaluation> by_periods(const task& t) {
    const ex& x = t.x();
    const std::vector<critical> criticals = criticals_of(t.f, x);
    const auto is_periodic = [&](const critical& c) {
        return is_function_of_angles(c.argument, x);
    };
    const bool applies = !criticals.empty() && all_of(criticals, is_periodic);
    const auto angle = applies ? linear_angle(t.f, x) : std::nullopt;
    if (!angle || !t.known.is_real(*angle))
        return std::nullopt;
    const ex& low = t.range.low;
    const ex& high = t.range.high;
    if (infinite_sign(low) != 0)
        return by_reflection(t);
    const linear_form line = *as_linear(*angle, x);
    const ex turns =
        t.range.is_bounded() ? cancelled((high - low) * line.slope / (2 * Pi)) : infinity();
    if (t.range.is_bounded() && has_symbols(turns))
        return std::nullopt;
    const bool is_whole = turns.info(info_flags::integer);
    if (is_whole && has_symbols(lst{low, *angle - x}) && is_function_of_angles(t.f, x)) {
        // Whole periods may start anywhere.
        const change_of_range to_angle{{x, x, *angle, (x - line.offset) / line.slope}, 0, 2 * Pi};
        if (!angle->is_equal(x) || !low.is_zero())
            return to_angle.solved(t, [&](const task& one) {
                return by_any_method({turns * with_expanded_angles(one.f), one.range, one.known});
            });
    }
    const int direction = t.known.demand_sign(line.slope);
    const ex period = 2 * Pi * direction / line.slope;
    const ex count = t.range.is_bounded() ? floor_of(direction * turns) : infinity();
    if (t.range.is_bounded() && count < fewest_periods)
        return std::nullopt;
    const auto g = folded(t, period, count);
    if (!g)
        return std::nullopt;
    evaluation total = by_any_method({*g, {x, low, low + period}, t.known});
    if (t.range.is_bounded())
        total.add(by_any_method({t.f, {x, low + count * period, high}, t.known}));
    return total;
}

} // namespace risch::definite
