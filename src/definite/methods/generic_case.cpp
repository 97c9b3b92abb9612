#include "definite/methods/methods.h"
#include "kernel/rational_form.h"
#include "points/isolate.h"
#include "points/period.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Where not all critical points of an integrand can be listed, those this near an end are tried.
constexpr int width_of_window = 16;

/// Asks for the signs that tell where a polynomial has real roots.
void demand_sign_of_discriminant(const exvector& c, const domain& known) {
    if (c.size() == 3)
        std::ignore = known.demand_sign(sized_expand(4 * c[0] * c[2] - c[1] * c[1]));
    for (const ex& coefficient : c)
        std::ignore = known.demand_sign(coefficient * c.back());
}

/// The factors of w that vanish in the range for some values of the parameters only. None if w
/// must not change its sign, but a factor does so whatever they are.
std::optional<exvector> doubtful_factors(const critical& c, task& t) {
    exvector doubtful;
    for (const auto& [base, exponent] : factored(c.argument).factors) {
        if (!base.has(t.x()))
            continue;
        const partition probe(t.range, t.known, {{base}});
        if (c.has_cut && exponent % 2 != 0 && probe.pieces().size() > 1)
            return std::nullopt;
        if (!probe.is_complete() && probe.pieces().size() == 1 &&
            t.known.has_free_parameters(lst{base, t.range.low, t.range.high}, t.x()))
            doubtful.push_back(base);
    }
    return doubtful;
}

/// If the factors of w in x can touch zero but not cross it, a constant with the sign of w.
std::optional<ex> constant_of_same_sign(const ex& w, const task& t) {
    const factored_form parts = factored(w);
    ex constant = parts.unit;
    for (const auto& [base, exponent] : parts.factors) {
        const auto sign = base.has(t.x()) ? t.inside().sign(base) : std::nullopt;
        if (base.has(t.x()) && (!sign || !criticals_of(base, t.x()).empty()))
            return std::nullopt;
        constant *= pow(sign ? ex(*sign) : base, exponent);
    }
    return constant;
}

/// A periodic radicand that vanishes at a symbolic end, as at the turning point of a pendulum, is
/// taken within the part of a turn in which it has no other zero.
bool grant_first_swing(const critical& c, task& t, evaluation& granted) {
    const auto angle = c.has_cut && t.range.is_bounded() && is_function_of_angles(c.argument, t.x())
                           ? linear_angle(c.argument, t.x())
                           : std::nullopt;
    const auto is_turning_point = [&](const ex& end) {
        return t.known.has_free_parameters(end, t.x()) &&
               t.known.is_zero(at(c.argument, t.x(), end));
    };
    const exvector ends{t.range.high, t.range.low};
    const auto end = angle ? find_if(ends, is_turning_point) : ends.end();
    if (end == ends.end())
        return false;
    const ex there = at(*angle, t.x(), *end);
    const ex swing = t.known.demand_sign(there) * there;
    for (const ex& bound : {ex(Pi), ex(Pi / 2)}) {
        task trial = t;
        evaluation asked = granted;
        if (!t.known.sign(bound - swing)) {
            trial.known.assume_positive(bound - swing);
            asked.require(bound > swing);
        }
        const partition probe(trial.range, trial.known, {c});
        if (probe.is_complete() && probe.pieces().size() == 1) {
            t = trial;
            granted = asked;
            return true;
        }
    }
    return false;
}

bool blows_up(const task& t, const limit_point& way) {
    return within_effort(200, [&] { // the antiderivative may still tell
        return is_too_large_to_integrate(t.f, way, t.known);
    });
}

} // namespace

void grant_generic_case(task& t, evaluation& granted) {
    for (const critical& c : criticals_of(t.f, t.x())) {
        const ex& w = c.argument;
        if ((!c.has_cut && !c.is_pole) || has_imaginary_unit(w) ||
            !t.known.has_free_parameters(lst{w, t.range.low, t.range.high}, t.x()) ||
            t.inside().sign(w))
            continue;
        const partition probe(t.range, t.known, {c});
        if (probe.unresolved().empty() && (!c.has_cut || probe.loose_points().empty()))
            continue;
        if (grant_first_swing(c, t, granted))
            continue;
        const auto is_negative_at = [&](const ex& end) {
            return infinite_sign(end) == 0 && w.is_polynomial(t.x()) &&
                   t.known.sign(at(w, t.x(), end)) == -1;
        };
        if (c.has_cut && (is_negative_at(t.range.low) || is_negative_at(t.range.high)))
            continue;
        if (!t.range.is_bounded() && t.known.has_free_parameters(w, t.x()) && !c.has_cut) {
            if (const auto coefficients = coefficients_in(w, t.x()))
                demand_sign_of_discriminant(*coefficients, t.known);
            continue;
        }
        if (const auto constant = c.has_cut && !c.is_pole && any_subexpression(w, is_circular)
                                      ? constant_of_same_sign(w, t)
                                      : std::nullopt) {
            t.known.grant_positive(*constant);
            granted.require(*constant > 0);
            continue;
        }
        const auto doubtful = doubtful_factors(c, t);
        if (!doubtful)
            continue;
        for (const ex& base : *doubtful) {
            t.known.grant_nonzero(base);
            if (!c.has_cut)
                granted.require(base != 0);
        }
        if (c.has_cut) {
            t.known.grant_positive(w);
            granted.require(w > 0);
        }
        // In a long enough range, no values of the parameters keep a periodic zero out.
        granted.needs_confirmation =
            granted.needs_confirmation || any_subexpression(w, is_circular);
    }
}

void rule_out_blow_up(const task& t, const partition& parts) {
    if (!t.known.compare(t.range.low, t.range.high))
        return;
    for (const limit_point& way : parts.approaches())
        if (blows_up(t, way))
            throw divergence(t.x(), way.point);
    if (parts.unresolved().empty() || !is_numerical(t.f, t.range, t.known))
        return;
    const ex start = infinite_sign(t.range.low) == 0    ? t.range.low
                     : infinite_sign(t.range.high) == 0 ? t.range.high - width_of_window
                                                        : 0;
    if (place_of(start + width_of_window, t.range, t.known) == place::outside ||
        (t.range.is_bounded() && t.known.is_zero(t.range.high - start - width_of_window)))
        return;
    task near{t.f, {t.x(), start, start + width_of_window}, t.known};
    const partition window(near.range, near.known, criticals_of(t.f, t.x()));
    rule_out_blow_up(near, window);
}

} // namespace risch::definite
