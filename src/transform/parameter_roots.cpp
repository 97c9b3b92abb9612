#include "transform/parameter_roots.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "support/operands.h"
#include "transform/shapes.h"

namespace risch {

using namespace GiNaC;

namespace {

/// The value of the parameter at which base equals level, if base or 1/base is linear in it.
std::optional<ex> parameter_at_level(const ex& base, const ex& parameter, const ex& level) {
    if (const auto line = as_linear(base, parameter))
        return (level - line->offset) / line->slope;
    const ex top = base * parameter;
    return top.has(parameter) ? std::nullopt : std::optional(top / level);
}

/// Whether f is a polynomial in s, but for constant factors.
bool is_only_in_coefficients(const ex& f, const ex& s, const ex& x) {
    return !any_subexpression(f, [&](const ex& e) {
        return !is_sum_or_product(e) && (!is_whole_power(e) || is_reciprocal(e)) &&
               contains(e, s) && contains(e, x);
    });
}

/// For the radicand of some of the roots.
std::optional<substitution> root_as_parameter(const problem& task, const ex& base,
                                              const exvector& roots) {
    numeric index = 1;
    for (const ex& root : roots)
        if (root.op(0).is_equal(base))
            index = lcm(index, ex_to<numeric>(root.op(1)).denom());
    const std::string name = "root" + std::to_string(task.depth);
    const ex s = base.info(info_flags::positive) ? ex(possymbol(name)) : ex(symbol(name));
    exmap written{{base, sized_pow(s, index)}};
    // A term of a sum that is a factor has either sign, as GiNaC happens to order the sum.
    if (is_exactly_a<mul>(base))
        written[-base] = -sized_pow(s, index);
    for (const ex& root : roots)
        if (root.op(0).is_equal(base))
            written[root] = sized_pow(s, root.op(1) * index);
    // A coefficient swells nothing, and is not worth a form that is chosen for other parameters.
    const ex named = replace(task.f, written);
    const bool may_rewrite = is_a<symbol>(base) || !is_only_in_coefficients(named, s, task.x);
    std::optional<ex> best;
    for (const ex& parameter : symbols_of(base)) {
        const auto value = parameter_at_level(base, parameter, written[base]);
        if (!value || (!may_rewrite && contains(named, parameter)))
            continue;
        exmap all = written;
        all.emplace(parameter, *value);
        const ex g = replace(task.f, all);
        // A sum in the place of a parameter would be multiplied out in the answer.
        if ((!holds<add>(*value) || size_of(g) < size_of(task.f)) &&
            (!best || size_of(g) < size_of(*best)))
            best = g;
    }
    if (!best)
        return std::nullopt;
    return substitution{
        change_of_variable::identity(task.x, {{s, principal_power(base, 1 / index)}}), *best};
}

} // namespace

attempt substitute_parameter_root(const problem& task) {
    const exvector roots = subexpressions(task.f, [&](const ex& e) {
        return is_radical(e) && !contains(e, task.x) &&
               e.op(0).info(info_flags::rational_function) && has_symbols(e);
    });
    // The root need not be real, as the argument of a switch is taken to be.
    if (roots.empty() || any_subexpression(task.f, is_switch))
        return std::nullopt;
    for (const ex& root : roots)
        if (const auto step = root_as_parameter(task, root.op(0), roots))
            return if_decided(task.solve_by(*step));
    return std::nullopt;
}

} // namespace risch
