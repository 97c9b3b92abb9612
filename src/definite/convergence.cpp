#include "definite/convergence.h"

#include "catalog/derivative.h"
#include "definite/boundary.h"
#include "definite/methods/methods.h"
#include "definite/waves.h"
#include "support/expression.h"

namespace risch::definite {
namespace {

/// In milliseconds of effort, at one point.
constexpr std::uint64_t comparison_effort = 300;

bool is_dominated(const ex& f, const limit_point& way, const domain& known) {
    // The comparison leaves a margin, whose sign is of no interest unless f oscillates.
    bool is_close = false;
    try {
        if (is_small_enough_to_integrate(f, way, known))
            return true;
    } catch (const needs_sign&) {
        if (infinite_sign(way.point) != 0 && any_subexpression(f, is_circular))
            throw;
        is_close = true;
    }
    if (is_too_large_to_integrate(f, way, known))
        throw divergence(way.x, way.point);
    return is_close;
}

bool converges_at(const task& t, const limit_point& way) {
    if (infinite_sign(way.point) == 0) {
        demand_side(t.f, t, way);
        return is_dominated(t.f, way, t.known);
    }
    const wave_sum parts = waves_of(t.f, t.x());
    if (!parts.rest.is_zero() && !is_dominated(parts.rest, way, t.known))
        return false;
    for (const auto& [amplitude, phase] : parts.waves) {
        const auto swing = limit(amplitude / derivative(phase, t.x()), way, t.known);
        if (!swing || !t.known.is_zero(*swing))
            throw divergence(t.x(), way.point);
    }
    return true;
}

bool is_seen_at(const task& t, const limit_point& way) {
    try {
        const effort_limit share(comparison_effort * effort_millisecond);
        return converges_at(t, way);
    } catch (const needs_sign&) {
        throw;
    } catch (const gave_up&) {
        return false;
    }
}

/// Whether the integral converges on both sides of a point, whatever the parameters are.
bool is_harmless_point(const task& t, const ex& point) {
    try {
        return is_seen_at(t, {t.x(), point, 1}) && is_seen_at(t, {t.x(), point, -1});
    } catch (const needs_sign&) {
        return false;
    } catch (const divergence&) {
        return false;
    }
}

} // namespace

bool is_seen_to_converge(task t, evaluation& conditions) {
    if (holds_unknown_function(t.f, t.x()))
        return false;
    grant_generic_case(t, conditions);
    const partition parts(t.range, t.known, criticals_of(t.f, t.x()));
    if (!parts.unresolved().empty())
        rule_out_blow_up(t, parts);
    bool is_seen = parts.unresolved().empty();
    for (const limit_point& way : parts.approaches())
        is_seen = is_seen_at(t, way) && is_seen;
    for (const ex& point : parts.loose_points())
        if (!is_harmless_point(t, point))
            conditions.require(t.x() != point);
    for (const critical& c : parts.unresolved())
        if (c.is_pole &&
            t.known.has_free_parameters(lst{c.argument, t.range.low, t.range.high}, t.x()) &&
            !t.inside().sign(c.argument))
            conditions.require(c.argument != 0);
    return is_seen;
}

} // namespace risch::definite
