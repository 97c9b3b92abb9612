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
    // The comparison leaves a margin, whose sign is of no interest.
    bool is_close = false;
    try {
        if (is_small_enough_to_integrate(f, way, known))
            return true;
    } catch (const needs_sign&) {
        is_close = true;
    }
    if (is_too_large_to_integrate(f, way, known))
        throw divergence(way.x, way.point);
    return is_close && (infinite_sign(way.point) == 0 || !any_subexpression(f, is_circular));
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

} // namespace

bool is_seen_to_converge(task t, evaluation& conditions) {
    if (holds_unknown_function(t.f, t.x()))
        return false;
    grant_generic_case(t, conditions);
    const partition parts(t.range, t.known, criticals_of(t.f, t.x()));
    if (!parts.unresolved().empty())
        rule_out_blow_up(t, parts);
    bool is_seen = parts.unresolved().empty();
    for (const limit_point& way : parts.approaches()) {
        try {
            const effort_limit share(comparison_effort * effort_millisecond);
            is_seen = converges_at(t, way) && is_seen;
        } catch (const needs_sign&) {
            throw;
        } catch (const gave_up&) {
            is_seen = false;
        }
    }
    return is_seen;
}

} // namespace risch::definite
