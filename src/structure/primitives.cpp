// The structure theorem for logarithms and other primitives.

#include "catalog/derivative.h"
#include "catalog/record.h"
#include "ode/rde.h"
#include "structure/families.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch {

namespace {

/// How many derivatives may wait on one another; a function whose rule recurs passes it.
constexpr int most_open_derivatives = 40;

/// Whether Du/u has a pole at which the derivatives of all generators are regular. That pole is
/// simple, so no element of a transcendental tower has this derivative.
bool has_new_pole(const element& slope, const tower& whole) {
    if (slope.has_any(whole.constants().opaques()))
        return false;
    element poles = slope.denominator();
    for (const generator& step : whole.generators()) {
        const bool is_plain =
            step.kind == generator_kind::primitive || step.kind == generator_kind::hyperexponential;
        if (!is_plain || step.derivative.has_any(whole.constants().opaques()))
            return false;
        for (element shared = step.derivative.denominator();
             !whole.is_constant(shared = gcd(poles, shared));)
            poles /= shared;
    }
    return !whole.is_constant(poles);
}

} // namespace

element tower_builder::dependent(const ex& value, const element& near, const ex& near_value) {
    const element offset = constants().opaque(value - near_value);
    element image = near + offset;
    if (offset.has_any(constants().opaques()) && to_expression(offset).has(x()))
        tower_.note_dependent({value, image, members(offset.variables())[0]});
    else if (offset.is_zero() && (value - near_value).has(x())) // it is assumed to vanish
        tower_.note_dependent({value, image, tower_.variables().add_variable(value - near_value)});
    return image;
}

element tower_builder::primitive(const ex& value, generator step, bool is_evidently_new) {
    if (step.derivative.is_zero())
        return constants().opaque(value);
    if (!is_evidently_new) {
        const solution_space space = solve_rde(0, {step.derivative}, tower_.field());
        if (const auto found = particular_solution(space))
            return dependent(value, found->y, to_expression(found->y));
        if (!space.gap.empty())
            tower_.note_gap(to_text(value) + " is not known to be transcendental");
    }
    return adjoin(std::move(step), value);
}

element tower_builder::logarithm(const ex& e) {
    const ex& u = e.op(0);
    if (is_call_of(u, exp_record))
        return dependent(e, convert(u.op(0)), u.op(0));
    generator step;
    step.derivative = logarithmic_slope(u);
    exvector missing;
    gather_atoms(u, missing);
    if (none_of(missing, [&](const ex& a) { return contains(a, x()); }))
        step.argument = convert(u);
    // A positive factor comes out of a logarithm on every branch.
    for (const generator& known : tower_.generators()) {
        if (!step.argument || !known.argument || known.derivative != step.derivative ||
            known.kind != generator_kind::primitive)
            continue;
        const element ratio = *step.argument / *known.argument;
        if (ratio.is_rational() && ratio.leading_sign() > 0)
            return tower_.variables().get(known.t) +
                   constants().convert(log(ex(ratio.to_rational())));
    }
    const bool is_evidently_new =
        step.argument && (tower_.generators().size() == 1 || has_new_pole(step.derivative, tower_));
    return primitive(e, std::move(step), is_evidently_new);
}

element tower_builder::other_primitive(const ex& e) {
    const function_record& f = record_of(e);
    if (const auto known = images_.find(f.synonym(e).value_or(e)); known != images_.end())
        return known->second;
    if (f.parity != 0 && is_special_function(e))
        if (const auto known = images_.find(with_argument(e, -e.op(e.nops() - 1)));
            known != images_.end())
            return f.parity * known->second;
    if (is_nonelementary(e, x()) && (!is_named_integral(e) || f.recurrences)) {
        if (!families_)
            families_ = std::make_shared<family_builder>(*this);
        if (const auto image = families_->convert(e))
            return *image;
    }
    generator step;
    step.is_elementary = is_logarithmic(e);
    const ex& u = e.op(0);
    if (is_call_of(e, acosh_record) &&
        root_indices_.count(u - 1) + root_indices_.count(u + 1) == 0) {
        const element argument = convert(u);
        step.derivative = tower_.derive(argument) /
                          radical(argument * argument - 1, 2, sqrt(u - 1) * sqrt(u + 1));
    } else if (is_inverse_trigonometric(e)) {
        // The chain rule is applied in the tower, where it makes no new expressions.
        const element inner = slope(u);
        step.derivative = inner * convert(outer_derivative(e));
    } else {
        const ex rule = derivative(e, x());
        if (rule.has(e) || is_a<GiNaC::fderivative>(e) || f.member(e) ||
            open_derivatives_ >= most_open_derivatives)
            throw gave_up(to_text(e) + " is no primitive over the functions that we know");
        ++open_derivatives_;
        plan_radicals(rule);
        step.derivative = convert(rule);
        --open_derivatives_;
    }
    const bool is_evidently_new = step.is_elementary && tower_.generators().size() == 1;
    return primitive(e, std::move(step), is_evidently_new);
}

} // namespace risch
