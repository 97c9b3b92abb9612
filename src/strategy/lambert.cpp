#include "strategy/lambert.h"

#include "catalog/family_member.h"
#include "catalog/kind.h"
#include "present/powers.h"
#include "special/inversion.h"
#include "strategy/dispatch.h"
#include "support/expression.h"

namespace risch {

using GiNaC::ex;

namespace {

/// A proof takes the locally constant factors for free parameters. They are not, which is harmless
/// only where they multiply the whole integrand.
bool carries_proofs(const inversion& change) {
    const auto is_factor = [&](const ex& e) { return change.factors.count(e) != 0; };
    const auto hides_factor = [&](const ex& e) {
        return !GiNaC::is_a<GiNaC::mul>(e) && (GiNaC::is_a<GiNaC::add>(e) || e.has(change.theta)) &&
               any_subexpression(e, is_factor);
    };
    return !any_subexpression(change.g, hides_factor);
}

} // namespace

attempt substitute_lambert_w(const problem& task) {
    const GiNaC::exvector calls =
        subexpressions(task.f, [&](const ex& e) { return is_nonelementary(e, task.x); });
    if (calls.size() != 1 || kind_of(calls[0]) != function_kind::lambert_w)
        return std::nullopt;
    const auto change = invert(task.f, calls[0], task.x);
    if (!change)
        return std::nullopt;
    const integration inner =
        find_integral({change->g, change->theta, answer_class::elementary, task.depth + 1});
    if (inner.is_solved())
        return integration{status::solved, merge_powers(change->undo(inner.value)), 0, {}};
    if (inner.status != status::impossible || !carries_proofs(*change))
        return std::nullopt;
    return integration{status::impossible, 0, task.f,
                       "with theta = " + to_text(calls[0]) + ", " + inner.reason};
}

} // namespace risch
