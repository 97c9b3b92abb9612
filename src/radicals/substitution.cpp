#include "radicals/methods.h"

#include "catalog/derivative.h"
#include "kernel/normal.h"
#include "radicals/roots.h"
#include "strategy/dispatch.h"
#include "support/expression.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// e in x. Where t is a sum or a fraction, the rational functions of t have shorter forms in x.
ex written_back(const ex& e, const substitution& change, const ex& x) {
    const ex& t = change.t;
    if (!e.has(t) || change.back.count(e) > 0)
        return replace(e, change.back);
    const auto is_rational = [&](const ex& part) { return is_rational_in(part, t); };
    const auto inside = [&](const ex& part) { return written_back(part, change, x); };
    if (is_rational(e)) {
        const ex direct = replace(e, change.back);
        const bool is_sum = is_exactly_a<add>(change.back.at(t));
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

std::optional<integration> integrate_substituted(const problem& task, const substitution& change) {
    const ex slope = normalised(derivative(change.x, change.t));
    integration found = find_integral(task.lead_to(change.f * slope, change.t));
    if (found.status == status::undecided)
        return std::nullopt;
    found.value = tidy_antiderivative(written_back(found.value, change, task.x), task.x);
    found.remainder = written_back(found.remainder / slope, change, task.x);
    if (const std::string name = to_text(change.t); found.reason.find(name) != std::string::npos)
        found.reason += ", where " + name + " = " + to_text(change.back.at(change.t));
    return found;
}

} // namespace risch::radicals
