#include "radicals/methods.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "kernel/normal.h"
#include "radicals/differential.h"
#include "support/calls.h"
#include "support/expression.h"
#include "transform/shapes.h"
#include "transform/substitutions.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// exp(2*k*atanh(z)) = (1+z)^k/(1-z)^k, and sqrt(1+z)*sqrt(1-z) = sqrt(1-z^2) for every z.
ex exponential_of_atanh(const numeric& multiple, const ex& z) {
    if (multiple.is_negative())
        return exponential_of_atanh(-multiple, -z);
    if (multiple.is_odd())
        return sized_pow(1 + z, multiple) * sized_pow(1 - z * z, -multiple / 2);
    return sized_pow(1 + z, multiple / 2) * sized_pow(1 - z, -multiple / 2);
}

/// The sine and the cosine of an inverse function, hyperbolic ones if it is.
sine_and_cosine functions_of(const ex& call) {
    const ex z = call.op(0);
    const ex root = companion_of(call, symbol()).root;
    const sinusoid which = sinusoid_of(call);
    return which == sinusoid::tangent ? sine_and_cosine{z / root, 1 / root}
           : which == sinusoid::sine  ? sine_and_cosine{z, root}
                                      : sine_and_cosine{root, z};
}

/// An exponential, trigonometric or hyperbolic function of a multiple of an inverse function.
std::optional<ex> as_radical(const ex& e, const ex& x) {
    const bool is_exponential = is_call_of(e, exp_record);
    if (!is_exponential && !is_trigonometric(e))
        return std::nullopt;
    const auto [scale, call] = split_constant_factor(e.op(0), x);
    if (!is_inverse_trigonometric(call) || !is_exactly_a<numeric>(scale))
        return std::nullopt;
    const bool hyperbolic = is_inverse_hyperbolic(call);
    const ex unit = hyperbolic ? ex(1) : ex(I);
    const numeric multiple = ex_to<numeric>(is_exponential ? scale / unit : scale);
    if (is_exponential && multiple.is_rational() && sinusoid_of(call) == sinusoid::tangent)
        return exponential_of_atanh(multiple, unit * call.op(0));
    if (!multiple.is_integer())
        return std::nullopt;
    const sine_and_cosine single = functions_of(call);
    if (is_exponential)
        return sized_pow(single.cosine + csgn(multiple) * unit * single.sine, abs(multiple));
    if (is_hyperbolic(e) != hyperbolic || abs(multiple) > largest_multiple)
        return std::nullopt;
    const symbol s;
    const symbol c;
    const ex formula = multiple_angle({s, c}, multiple.to_long(), {0, hyperbolic})[sinusoid_of(e)];
    return replace(formula, {{s, single.sine}, {c, single.cosine}});
}

} // namespace

attempt unmask_radicals(const problem& task) {
    if (!any_call(task.f, is_inverse_trigonometric))
        return std::nullopt;
    const ex g = replace_parts(task.f, [&](const ex& e) { return as_radical(e, task.x); });
    if (g.is_equal(task.f))
        return std::nullopt;
    return if_decided(task.solve_by({change_of_variable::identity(task.x), g}));
}

attempt substitute_inverse(const problem& task) {
    const exvector calls = parts_with(task.x, task.f, is_inverse_trigonometric);
    if (calls.size() != 1 || is_plain_polynomial_in(task.f, calls[0], task.x))
        return std::nullopt;
    const auto step = invert(task.f, calls[0], task.x);
    const auto is_root_of_sinusoid = [&](const ex& e) {
        return as_root(e) && has_exponential(e, step->change.u);
    };
    if (!step || any_subexpression(step->g, is_root_of_sinusoid))
        return std::nullopt;
    attempt found = if_decided(solve_and_tidy(task, *step));
    const auto unmasked = [&](const ex& e) {
        return is_trigonometric(e) ? as_radical(e, task.x) : std::nullopt;
    };
    if (const ex plain = found ? replace_parts(found->value, unmasked) : 0;
        found && !plain.is_equal(found->value))
        found->value = simplify(plain, task.x);
    return found;
}

attempt substitute_straight_inverse(const problem& task) {
    if (!any_call(task.f, is_trigonometric))
        return std::nullopt;
    for (const ex& call : parts_with(task.x, task.f, is_inverse_trigonometric)) {
        const split_product inner = split_factors(
            call.op(0), [](const ex& e) { return is_trigonometric(as_whole_power(e).first); });
        if (inner.chosen.is_equal(1) || !is_exactly_a<numeric>(inner.rest))
            continue;
        const ex slope = derivative(call, task.x);
        if (const ex square = simplify(pow(slope, 2), task.x);
            square.is_zero() || contains(square, task.x))
            continue;
        const ex plain = normalised(slope);
        const ex offset = new_variable(task);
        const ex rate = contains(plain, task.x) ? symbol("s") : plain;
        const ex line = rate * task.x + offset;
        exmap constants{{offset, call - plain * task.x}};
        if (contains(plain, task.x))
            constants[rate] = slope;
        // The rate is not generic: a sum that holds it may vanish.
        const auto may_vanish = [&](const ex& e) {
            return is_exactly_a<add>(e) && constants.count(rate) > 0 && e.has(rate) &&
                   !contains(e, task.x);
        };
        const auto value = task.with(replace(task.f, {{call, line}})).solution();
        if (!value || any_subexpression(*value, may_vanish))
            return std::nullopt;
        constants.insert({{line, call}, {-line, -call}});
        return solved_by(expanded_if_smaller(replace(*value, constants)));
    }
    return std::nullopt;
}

} // namespace risch::radicals
