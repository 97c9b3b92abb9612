#include "ode/logarithmic_derivative.h"

#include "field/family.h"
#include "field/irreducibles.h"
#include "kernel/linear_algebra.h"
#include "ode/combinations.h"

#include <set>

namespace risch {
namespace {

/// A factor of z leaves a pole in Dz/z, unless it is a hyperexponential or the derivation has that
/// pole itself. On a curve, the structure theorem adds the arguments of the logarithms.
elements candidate_bases(const elements& w, const differential_field& field) {
    const tower& whole = *field.whole;
    elements bases;
    elements with_poles = w;
    elements arguments;
    for (size_t i = 0; i < field.height; ++i) {
        const generator& step = whole.generators()[i];
        if (step.kind == generator_kind::hyperexponential || step.is_radical())
            bases.push_back(whole.variables().get(step.t));
        if (step.kind == generator_kind::primitive && step.argument &&
            step.argument->has_any(curve_variables(whole)))
            arguments.push_back(*step.argument);
        const elements sources =
            step.members ? step.members->special_sources() : elements{step.derivative};
        with_poles.insert(with_poles.end(), sources.begin(), sources.end());
    }
    const variable_set over = variables_of(with_poles) & whole.constants().algebraics();
    std::set<element> seen(bases.begin(), bases.end());
    for (const element& a : with_poles)
        for (const auto& part : irreducible_parts(a.denominator(), whole, over))
            if (seen.insert(part.first).second)
                bases.push_back(part.first);
    bases.insert(bases.end(), arguments.begin(), arguments.end());
    return bases;
}

} // namespace

logarithmic_relations find_logarithmic_relations(const elements& w,
                                                 const differential_field& field) {
    logarithmic_relations result{candidate_bases(w, field), {}, true};
    // The bases enter in reverse, so that a relation uses the first ones where it has a choice.
    elements rows = w;
    for (auto base = result.bases.rbegin(); base != result.bases.rend(); ++base)
        rows.push_back(-field.derive(*base) / *base);
    result.is_complete = (variables_of(rows) & curve_variables(*field.whole)).none();
    const auto count = static_cast<long>(w.size());
    for (const elements& relation : rational_relations(as_rows(rows))) {
        const elements r(relation.begin(), relation.begin() + count);
        if (!all_zero(r))
            result.basis.push_back({r, {relation.rbegin(), relation.rend() - count}});
    }
    return result;
}

} // namespace risch
