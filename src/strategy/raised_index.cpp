#include "strategy/raised_index.h"

#include "catalog/derivative.h"
#include "catalog/family_member.h"
#include "present/present.h"
#include "risch/parametric.h"
#include "structure/converter.h"
#include "support/expression.h"

namespace risch {

using GiNaC::ex;

namespace {

constexpr long most_steps = 8;

/// A call, such as J(n,x), with an index moved by so many steps in the direction in
/// which the derivative rule leads back to the call.
std::optional<ex> raised_call(const ex& call, long steps, const ex& x) {
    for (size_t i = 0; i < call.nops(); ++i) {
        if (call.op(i).has(x) || GiNaC::is_a<GiNaC::lst>(call.op(i)))
            continue;
        const auto moved = [&](long distance) {
            GiNaC::exvector arguments(call.begin(), call.end());
            arguments[i] += distance;
            return GiNaC::ex_to<GiNaC::function>(call).thiscontainer(arguments);
        };
        // Only a rule that moves this argument itself shows that it is an index.
        const ex rule = derivative(call, x);
        for (const long direction : {1, -1})
            if (rule.has(moved(-direction)))
                return moved(direction * steps);
    }
    return std::nullopt;
}

} // namespace

attempt integrate_with_raised_indices(const problem& task, long steps) {
    const auto has_rule = [&](const ex& e) { return is_known_by_rule(e, task.x); };
    GiNaC::exvector inputs{task.f};
    for (const ex& call : subexpressions(task.f, has_rule))
        if (const auto raised = raised_call(call, std::min(steps, most_steps), task.x))
            inputs.push_back(*raised);
    if (inputs.size() == 1)
        return std::nullopt;
    const converted image(inputs, task.x);
    const integrable_space space = integrate_parametric({image[0]}, image.field());
    if (space.basis.empty())
        return std::nullopt;
    return integration{present(space.basis[0].integral, image.whole())};
}

} // namespace risch
