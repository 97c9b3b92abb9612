#include "transform/substitutions.h"

#include "catalog/catalog.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;

namespace {

/// A rate with a larger denominator is taken for a measured number.
constexpr int largest_plain_denominator = 12;
/// Up to this degree in one common exponential or root, the other methods cope.
constexpr int highest_plain_degree = 200;

/// The exponent of a power, or the argument of exp or of a circular or hyperbolic function.
std::optional<ex> rate_holder(const ex& e, const ex& x) {
    if (!contains(e, x) || is_whole_power(e))
        return std::nullopt;
    if (is_exactly_a<power>(e))
        return e.op(1);
    return is_exp_or_trigonometric(e) ? std::optional(e.op(0)) : std::nullopt;
}

numeric rate_of(const ex& term) {
    return coefficient_of(term).is_rational() ? abs(coefficient_of(term)) : 1;
}

ex with_parameters(const ex& node, const ex& x, const exmap& parameters) {
    const auto holder = rate_holder(node, x);
    if (!holder)
        return node;
    ex general = 0;
    for (const ex& term : terms_of(*holder)) {
        const auto found = parameters.find(rate_of(term));
        general += found == parameters.end() ? term : term / found->first * found->second;
    }
    return is_exactly_a<power>(node) ? principal_power(node.op(0), general)
                                     : with_argument(node, general);
}

} // namespace

attempt substitute_long_numbers(const problem& task) {
    exmap parameters;
    exmap values;
    numeric measure = 0;
    numeric largest = 0;
    const auto has_rate = [&](const ex& e) { return rate_holder(e, task.x).has_value(); };
    for (const ex& e : subexpressions(task.f, has_rate))
        for (const ex& term : terms_of(*rate_holder(e, task.x))) {
            if (!contains(term, task.x) && !is_radical(e))
                continue;
            const numeric rate = rate_of(term);
            measure = common_measure(measure, rate);
            largest = std::max(largest, rate);
            if (rate.denom() > largest_plain_denominator && parameters.count(rate) == 0)
                values.emplace(parameters[rate] = symbol("rate" + std::to_string(values.size())),
                               rate);
        }
    if (parameters.empty() || largest / measure <= highest_plain_degree)
        return std::nullopt;
    return if_solved(task.solve_by(
        {change_of_variable::identity(task.x, values), bottom_up(task.f, [&](const ex& node) {
             return with_parameters(node, task.x, parameters);
         })}));
}

} // namespace risch
