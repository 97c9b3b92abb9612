#include "radicals/methods.h"

#include "catalog/derivative.h"
#include "kernel/normal.h"
#include "radicals/roots.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// e in x. Where t is a sum or a fraction, the rational functions of t have shorter forms in x.
ex written_back(const ex& e, const ex& t, const exmap& back, const ex& x) {
    if (!e.has(t) || back.count(e) > 0)
        return replace(e, back);
    const auto is_rational = [&](const ex& part) { return is_rational_in(part, t); };
    const auto inside = [&](const ex& part) { return written_back(part, t, back, x); };
    if (is_rational(e)) {
        const ex direct = replace(e, back);
        const bool is_sum = is_exactly_a<add>(back.at(t));
        const bool may_shrink = any_subexpression(e, [&](const ex& part) {
            return is_whole_power(part) && part.has(t) &&
                   (is_sum ||
                    (is_exactly_a<add>(part.op(0)) && part.op(1).info(info_flags::negint)));
        });
        return may_shrink ? simplify(direct, x) : direct;
    }
    if (!is_exactly_a<mul>(e) && !is_exactly_a<add>(e))
        return map_operands(e, inside);
    exvector rational;
    exvector parts;
    for (const ex& part : e)
        is_rational(part) ? rational.push_back(part) : parts.push_back(inside(part));
    return is_exactly_a<mul>(e) ? inside(mul(rational)) * mul(parts)
                                : inside(add(rational)) + add(parts);
}

} // namespace

attempt integrate_substituted(const problem& task, substitution step, exmap shortcuts) {
    change_of_variable& change = step.change;
    shortcuts[change.u] = change.forward;
    change.writer = [&](const ex& e) { return written_back(e, change.u, shortcuts, task.x); };
    step.g *= normalised(derivative(change.inverse.value(), change.u));
    attempt found = if_decided(task.solve_by(step));
    if (found)
        found->value = tidy_antiderivative(found->value, task.x);
    return found;
}

} // namespace risch::radicals
