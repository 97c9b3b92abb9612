#include "limit/limit.h"

#include "catalog/derivative.h"
#include "domain/critical.h"
#include "kernel/rational_form.h"
#include "limit/analytic_rewriter.h"
#include "limit/real_constants.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;

namespace {

/// The asymptotic formulas double in length while their remainders reach the result.
constexpr int longest_tail = 32;

/// The work gets an engine, and e rewritten in its variable, which tends to infinity.
template <class Work>
auto with_long_enough_tails(const ex& e, const limit_point& way, const domain& known,
                            const Work& work) {
    const int end = infinite_sign(way.point);
    for (int length = 2; length <= longest_tail; length *= 2) {
        gruntz engine(known);
        const ex& large = engine.variable();
        const ex place = end != 0 ? end * large : way.point + way.side / large;
        try {
            return work(engine, analytic_rewriter(engine, length)(at(e, way.x, place)));
        } catch (const needs_longer_tails&) {
            continue;
        } catch (const pole_error&) {
            break;
        }
    }
    throw gave_up("the series for a limit could not be found");
}

/// Judges a bounded function of the phases, each of which takes every value.
std::optional<ex> settled_value(const ex& value, bool is_unbounded, const gruntz& engine) {
    const exvector phases = engine.phases_in(value);
    if (phases.size() > 1) { // an almost periodic function has a limit only if it is constant
        const auto oscillation = engine.with_linear_angles(value);
        if (!oscillation || !criticals_of(*oscillation, engine.variable()).empty() ||
            engine.known().is_zero(derivative(*oscillation, engine.variable())))
            throw gave_up("a limit holds oscillations of several frequencies");
        return std::nullopt;
    }
    if (is_unbounded)
        return std::nullopt;
    if (phases.empty())
        return value;
    if (!engine.known().is_zero(derivative(value, phases[0])))
        return std::nullopt;
    if (!criticals_of(value, phases[0]).empty())
        throw gave_up("a limit holds a periodic step function");
    return at(value, phases[0], 0);
}

std::optional<ex> limit_by_series(const ex& e, const limit_point& way, const domain& known) {
    const auto work = [&](gruntz& engine, const ex& analytic) -> std::optional<ex> {
        const leading_term term = engine.principal_part(analytic);
        const int side = known.demand_sign(term.exponent);
        if (side > 0)
            return 0;
        engine.demand_no_remainder(term.coefficient);
        return settled_value(engine.close_sums(term.coefficient), side < 0, engine);
    };
    return with_long_enough_tails(e, way, known, work);
}

/// Comparing terms with each other may need signs that their own limits do not need.
std::optional<ex> limit_term_by_term(const ex& e, const limit_point& way, const domain& known) {
    ex total = 0;
    for (const ex& term : terms_of(sized_expand(e))) {
        const auto value = limit_by_series(term, way, known);
        if (!value)
            return std::nullopt;
        total += *value;
    }
    return total;
}

} // namespace

bool is_continuous_at(const ex& e, const limit_point& way, const domain& known) {
    const auto sign_there = [&](const ex& u) { return known.sign(at(u, way.x, way.point)); };
    for (const critical& c : criticals_of(e, way.x)) {
        const ex value = at(c.argument, way.x, way.point);
        const auto box = known.enclose(value);
        if (box && (box->real_sign() == 1 || !box->imag().contains_zero()))
            continue;
        if (known.is_zero(value))
            return false;
        if (!c.has_cut || is_real_valued(c.argument, sign_there))
            continue;
        // With parameters, an argument that moves along with them lies on the cut only if it is
        // real.
        if (!known.has_parameters(value) || !known.has_parameters(way.point))
            if (known.sign(value) != 1 && (box || may_lie_on_real_axis(value, known)))
                return false;
    }
    return true;
}

std::optional<ex> limit(const ex& e, const limit_point& way, const domain& known) {
    ex regular = 0;
    ex singular = 0;
    const auto whole = split_constant_factor(e, way.x);
    for (const ex& term : terms_of(whole.variable_part)) {
        const bool is_finite = infinite_sign(way.point) == 0;
        if (!term.has(way.x) || (is_finite && is_continuous_at(term, way, known)))
            regular += at(term, way.x, way.point);
        else
            singular += term;
    }
    std::optional<ex> value = 0;
    try {
        if (!singular.is_zero())
            value = limit_by_series(singular, way, known);
    } catch (const needs_sign&) {
        value = limit_term_by_term(singular, way, known);
        if (!value)
            throw;
    }
    return value ? std::optional(whole.constant * (regular + *value)) : std::nullopt;
}

ex existing_limit(const ex& e, const limit_point& way, const domain& known) {
    return with_long_enough_tails(e, way, known, [&](gruntz& engine, const ex& analytic) {
        const ex value = engine.existing_limit(analytic);
        engine.demand_no_remainder(value);
        if (!engine.phases_in(value).empty())
            throw gave_up("a limit holds an oscillation that could not be removed");
        return engine.close_sums(value);
    });
}

int eventual_sign(const ex& e, const limit_point& way, const domain& known) {
    return with_long_enough_tails(e, way, known, [&](gruntz& engine, const ex& analytic) {
        const ex coefficient = engine.lead(analytic).coefficient;
        engine.demand_away_from_zero(coefficient);
        return known.demand_sign(coefficient);
    });
}

bool is_small_enough_to_integrate(const ex& f, const limit_point& way, const domain& known) {
    const int end = infinite_sign(way.point);
    if (end == 0 && is_continuous_at(f, way, known))
        return true;
    const ex weight = end != 0 ? pow(end * way.x, numeric(65, 64))
                               : pow(way.side * (way.x - way.point), numeric(63, 64));
    return limit(f * weight, way, known).has_value();
}

bool is_too_large_to_integrate(const ex& f, const limit_point& way, const domain& known) {
    const bool is_finite = infinite_sign(way.point) == 0;
    if (is_finite && is_continuous_at(f, way, known))
        return false;
    return with_long_enough_tails(f, way, known, [&](gruntz& engine, const ex& analytic) {
        const ex scale = sized_pow(engine.variable(), is_finite ? -1 : 1);
        const leading_term term = engine.principal_part(analytic * scale);
        if (known.demand_sign(term.exponent) > 0)
            return false;
        engine.demand_away_from_zero(term.coefficient);
        return (engine.phases_in(term.coefficient).empty() || known.sign(term.coefficient)) &&
               !known.is_zero(engine.close_sums(term.coefficient));
    });
}

} // namespace risch
