#include "quadrature/waves.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "kernel/ball_bounds.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// The real line up to the start costs as many samples as it has periods.
constexpr long farthest_start = 1L << 22;
/// A sector must be the narrower the higher the degree of the phase is.
constexpr int inverse_slopes[] = {2, 8, 64};
constexpr long planning_bits = 64;

bool is_known(const growth& g) {
    return g.is_known();
}

} // namespace

exvector waves_in(const ex& f, const limit_point& way, const domain& known) {
    end_bound bound(way, known, planning_bits);
    return subexpressions(f, [&](const ex& e) {
        const bool is_exponential = is_call_of(e, exp_record) && has_imaginary_unit(e);
        if ((!is_exponential && !is_call_of(e, sin_record, cos_record)) || !e.has(way.x) ||
            (infinite_sign(way.point) == 0 && e.op(0).is_polynomial(way.x)))
            return false;
        const growth angle = bound.plan(e.op(0), is_known);
        return angle.is_known() && angle.trend() == 1 && angle.fastest_scale() >= 0 &&
               (is_exponential ? angle.coefficient.real() : angle.coefficient.imag())
                   .contains_zero();
    });
}

std::optional<std::vector<wave_term>> wave_terms_of(const ex& f, const exvector& waves) {
    const auto holds_wave = [&](const ex& e) {
        return std::any_of(waves.begin(), waves.end(), [&](const ex& wave) { return e.has(wave); });
    };
    using sum = std::map<ex, ex, ex_is_less>; // the amplitude for each phase
    const auto times = [](const sum& a, const sum& b) {
        sum product;
        for (const auto& [phase, amplitude] : a)
            for (const auto& [other_phase, other] : b) {
                spend(1000);
                product[sized_expand(phase + other_phase)] += amplitude * other;
            }
        return product;
    };
    const std::function<sum(const ex&)> spectrum = [&](const ex& e) -> sum {
        if (!holds_wave(e))
            return {{0, e}};
        if (is_a<function>(e) && !holds_wave(e.op(0)) && is_exp_or_trigonometric(e)) {
            const ex angle = sized_expand(is_call_of(e, exp_record) ? -I * e.op(0) : e.op(0));
            if (is_call_of(e, exp_record))
                return {{angle, 1}};
            const ex half = is_call_of(e, cos_record) ? ex(numeric(1, 2)) : -I / 2;
            return {{angle, half}, {-angle, half.conjugate()}};
        }
        sum total{{0, is_exactly_a<add>(e) ? 0 : 1}};
        if (is_exactly_a<add>(e)) {
            for (const ex& term : e)
                for (const auto& [phase, amplitude] : spectrum(term))
                    total[phase] += amplitude;
        } else if (is_exactly_a<mul>(e)) {
            for (const ex& factor : e)
                total = times(total, spectrum(factor));
        } else if (is_whole_power(e) && e.op(1).info(info_flags::posint)) {
            const sum base = spectrum(e.op(0));
            for (ex k = 0; k < e.op(1); ++k)
                total = times(total, base);
        } else {
            throw gave_up("the integrand is no polynomial in its waves");
        }
        return total;
    };
    try {
        const effort_limit share(100 * effort_millisecond);
        const sum found = spectrum(f);
        exvector phases;
        for (const auto& [phase, amplitude] : found)
            if (!amplitude.is_zero())
                phases.push_back(phase);
        stable_sort(phases);
        return transformed(phases, [&](const ex& phase) {
            return wave_term{found.at(phase), phase};
        });
    } catch (const gave_up&) {
        return std::nullopt;
    }
}

std::optional<contour> contour_for(const wave_term& h, const ex& x, const numeric& least_start,
                                   end_bound& bound) {
    const ex speed = derivative(h.phase, x);
    const ex wave = exp(I * h.phase);
    const auto is_steady = [](const growth& g) {
        return g.is_known() && g.coefficient.real_sign().value_or(0) != 0;
    };
    const auto fades = [](const growth& g) { return g.is_known() && g.trend() == -1; };
    const growth on_line = bound.plan(speed, is_steady);
    if (!is_steady(on_line))
        return std::nullopt;
    const int side = on_line.coefficient.real_sign().value_or(0);
    for (const int inverse : inverse_slopes) {
        const numeric slope(side, inverse);
        const ball sector =
            ball(1) + (ball(side) * up_to(ball(abs(slope), planning_bits))).times_i();
        bound.turn(sector);
        if (!is_steady(bound.plan(speed, is_steady)) ||
            !fades(bound.plan(h.amplitude / speed, fades)) ||
            !bound.plan(h.amplitude, is_known).is_known())
            continue;
        for (numeric start = least_start; start <= farthest_start; start *= 2) {
            const ball from(start, planning_bits);
            bound.turn(ball(1));
            const growth size = bound.on(wave, from);
            bound.turn(sector);
            if (size.is_known() && size.trend().value_or(1) <= 0 &&
                bound.on(speed, from).coefficient.real_sign() == side &&
                fades(bound.on(h.amplitude / speed, from)) && bound.is_analytic(h.phase, from) &&
                bound.is_analytic(h.amplitude, from))
                return contour{start, slope};
        }
    }
    return std::nullopt;
}

} // namespace risch::definite
