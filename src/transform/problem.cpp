#include "transform/problem.h"

#include "domain/samples.h"
#include "kernel/rational_form.h"
#include "present/like_terms.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/meaning.h"

namespace risch {

namespace {

bool constants_only_multiply(const substitution& step) {
    const auto is_constant = [&](const ex& e) { return step.change.constants.count(e) != 0; };
    const auto hides_constant = [&](const ex& e) {
        return !is_exactly_a<GiNaC::mul>(e) &&
               (is_exactly_a<GiNaC::add>(e) || e.has(step.change.u)) &&
               any_subexpression(e, is_constant);
    };
    return step.change.constants.empty() || !any_subexpression(step.g, hides_constant);
}

/// Whether the one constant is a root of a rational function of a parameter that g lacks. It is
/// then as free as that parameter.
bool has_free_constant(const substitution& step) {
    if (step.change.constants.size() != 1)
        return false;
    const ex& value = step.change.constants.begin()->second;
    const auto is_gone = [&](const ex& p) {
        return !step.g.has(p) && !step.change.forward.has(p) && cancelled(value.op(0)).has(p);
    };
    return is_radical(value) && !value.has(step.change.x) &&
           value.op(0).info(info_flags::rational_function) && any_of(symbols_of(value), is_gone);
}

/// Why a proof about g is none about f; empty if it is one.
std::string obstacle_to_proof(const substitution& step, const problem& task) {
    if (!step.change.has_elementary_inverse() ||
        !(constants_only_multiply(step) || has_free_constant(step)))
        return "a proof does not carry over from the variable " + described(step.change.forward);
    if (!contains(step.scale, task.x) && !is_somewhere_nonzero(step.scale, task.x, task.where))
        return "the constant " + described(step.scale) + " cannot be tested for zero";
    return {};
}

} // namespace

problem problem::with(const ex& g) const {
    problem next = *this;
    next.f = g;
    ++next.depth;
    return next;
}

problem problem::with(const ex& g, const ex& u) const {
    problem next = with(g);
    next.x = u;
    next.where = {};
    return next;
}

problem problem::allowing(answer_class functions) const {
    problem same = *this;
    same.allowed = functions;
    return same;
}

integration problem::solve_by(const substitution& step,
                              const std::function<integration(const problem&)>& solver) const {
    const change_of_variable& change = step.change;
    problem next = with(step.g, change.u);
    // A proof about g must have its witness where the scale is not zero.
    const bool may_vanish = !contains(step.scale, x) && may_vanish_on_a_region(step.scale);
    next.where = change.image(may_vanish ? where.where_real(1 / abs(step.scale)) : where);
    const integration inner = [&] {
        const meaning_scope meaning(change.meanings());
        return solver(next);
    }();
    integration found{0, f, inner.reason};
    if (inner.is_solved() || !inner.value.is_zero()) {
        found.value = scaled(step.scale, change.pulled(inner.value));
        found.remainder =
            inner.is_solved() ? 0 : step.scale * change.pulled_integrand(inner.remainder);
    }
    if (found.is_solved() || !inner.impossibility || !inner.impossibility->is_about(next.f, next.x))
        return found;
    if (const std::string obstacle = obstacle_to_proof(step, *this); obstacle.empty())
        found.impossibility = proof(f, x);
    else
        found.reason = obstacle;
    return found;
}

integration problem::with_terms(integration rest, const exvector& solved_terms,
                                const exvector& integrals) const {
    const ex total = tidy_antiderivative(direct::sum(rest.value, direct::sum(integrals)), x);
    integration found{join_like_terms(total, x), rest.remainder, std::move(rest.reason)};
    if (rest.impossibility && rest.impossibility->is_about(f - GiNaC::add(solved_terms), x))
        found.impossibility = proof(f, x);
    return found;
}

} // namespace risch
