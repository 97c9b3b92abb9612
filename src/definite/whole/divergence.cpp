// Divergence at all whole values of the parameters, which is more than divergence in general.
#include "catalog/catalog.h"
#include "definite/whole/whole.h"
#include "domain/sign_log.h"
#include "domain/whole_zeros.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "points/partition.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort, at one point.
constexpr std::uint64_t effort_of_a_comparison = 300;

/// Whether w is nonzero at every whole value, for generic real parameters.
bool spares_zero(const ex& w, const domain& known) {
    if (!known.has_integer(w) || is_call_of(w, exp_record))
        return true;
    if (is_call_of(w, tgamma_record))
        return !may_be_gamma_pole(w.op(0), known);
    if (is_a<symbol>(w))
        return known.sign(w).has_value();
    const auto is_shifted_by = [&](const ex& s) {
        const auto line = known.has_integer(s) ? std::nullopt : as_linear(w, s);
        return line && as_rational(line->slope) && !line->slope.is_zero();
    };
    // A generic sign of w - gap leaves no room for a zero of w.
    const numeric gap(1, common_denominator);
    return any_of(symbols_of(w), is_shifted_by) || known.sign(w - gap) == 1 ||
           known.sign(w + gap) == -1;
}

/// Adds linear forms whose zeros hold those of e. False if there are others.
bool add_zeros(const ex& e, const domain& known, exvector& forms) {
    if (!known.has_integer(e))
        return true;
    return all_of(factored(e).factors, [&](const factor_power<ex>& part) {
        const ex& w = part.base;
        if (is_exactly_a<power>(w) || is_call_of(w, abs_record))
            return add_zeros(w.op(0), known, forms);
        if (!is_whole_linear(w, known))
            return spares_zero(w, known);
        forms.push_back(has_minus_sign(w) ? -w : w);
        return true;
    });
}

/// If the integrand is too large there, the linear forms at whose zeros it need not be.
std::optional<exvector> exceptions_at(const task& t, const limit_point& way) {
    exset relied_on;
    {
        const sign_log log(sign_log::with_zero_tests);
        if (!t.known.compare(t.range.high, t.range.low) ||
            !t.known.compare(way.point, t.range.low) || !t.known.compare(way.point, t.range.high) ||
            !is_too_large_to_integrate(t.f, way, t.known))
            return std::nullopt;
        relied_on = log.subjects();
    }
    exvector forms;
    if (!all_of(relied_on, [&](const ex& e) { return add_zeros(e, t.known, forms); }))
        return std::nullopt;
    return sorted(exset(forms.begin(), forms.end()));
}

} // namespace

std::optional<exvector> exceptions_to_divergence(const task& t, bool at_finite_ends_only) {
    domain known = t.known;
    const partition parts(t.range, known, criticals_of(t.f, t.x()));
    for (const limit_point& way : parts.approaches()) {
        const bool is_finite_end =
            infinite_sign(way.point) == 0 &&
            (way.point.is_equal(t.range.low) || way.point.is_equal(t.range.high));
        if (at_finite_ends_only && !is_finite_end)
            continue;
        if (auto forms = within_effort(effort_of_a_comparison, [&] {
                return exceptions_at({t.f, t.range, known}, way);
            }))
            return forms;
    }
    return std::nullopt;
}

} // namespace risch::definite
