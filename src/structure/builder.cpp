#include "structure/builder.h"

#include "catalog/catalog.h"
#include "catalog/functions/piecewise.h"
#include "catalog/root_objects.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/meaning.h"

#include <numeric>

namespace risch {

tower_builder::tower_builder(const exvector& inputs, const ex& x, scale_table& scales,
                             const exmap& known)
    : tower_(x), scales_(&scales), inputs_(inputs) {
    constants().use_scales(&scales);
    constants().assume(known);
    images_[x] = tower_.variables().get(0);
    for (const ex& input : inputs)
        plan_radicals(input);
}

void tower_builder::freeze() {
    scales_ = nullptr;
    constants().use_scales(nullptr);
}

long tower_builder::scale_of(const ex& key) const {
    return scales_ && scales_->count(key) != 0 ? scales_->at(key) : 1;
}

element tower_builder::adjoin(generator step, const ex& value) {
    step.t = tower_.variables().add_variable(value);
    element t = tower_.variables().get(step.t);
    if (step.kind == generator_kind::hyperexponential)
        step.derivative = step.rate * t;
    tower_.add(std::move(step));
    return t;
}

/// All roots of one radicand are powers of the finest.
void tower_builder::plan_radicals(const ex& e) {
    if (is_exactly_a<numeric>(e) && has_imaginary_unit(e))
        tower_.note_complex_input();
    if (is_radical(e) && e.op(1).denom() < limits::degree) {
        long& index = root_indices_.try_emplace(e.op(0), 1).first->second;
        index =
            std::min(std::lcm(index, ex_to<numeric>(e.op(1)).denom().to_long()), limits::degree);
    }
    each_operand(e, [this](const ex& operand) { plan_radicals(operand); });
}

void tower_builder::gather_atoms(const ex& e, exvector& atoms) const {
    if (is_arithmetic(e)) {
        each_operand(e, [&](const ex& operand) { gather_atoms(operand, atoms); });
    } else if (!is_exactly_a<numeric>(e) || !e.info(info_flags::rational)) {
        if (images_.count(e) == 0)
            atoms.push_back(is_exactly_a<numeric>(e) ? GiNaC::I : e);
    }
}

element tower_builder::convert(const ex& e) {
    exvector atoms;
    gather_atoms(e, atoms);
    if (atoms.size() > 1)
        atoms = sorted(exset(atoms.begin(), atoms.end()));
    // An exponential that the input has as such is not to be written in sinh and cosh.
    if (any_of(atoms, is_hyperbolic))
        std::stable_partition(atoms.begin(), atoms.end(), std::not_fn(is_hyperbolic));
    for (const ex& atom : atoms) {
        if (images_.count(atom) != 0)
            continue;
        const element image = contains(atom, x()) ? convert_atom(atom) : constants().convert(atom);
        images_[atom] = image;
    }
    return constants().reduce_units(convert_arithmetic(e));
}

element tower_builder::convert_arithmetic(const ex& e) {
    if (is_exactly_a<numeric>(e))
        return constants().convert(e);
    if (is_exactly_a<GiNaC::add>(e)) {
        element total =
            sum(transformed(e, [&](const ex& term) { return convert_arithmetic(term); }));
        if (!tower_.is_constant(total))
            tower_.note_input_sum(total);
        return total;
    }
    if (is_exactly_a<GiNaC::mul>(e))
        return product_over(e, [&](const ex& part) { return convert_arithmetic(part); });
    if (!is_whole_power(e))
        return images_.at(e);
    const auto& exponent = ex_to<numeric>(e.op(1));
    if (abs(exponent) > limits::degree && !contains(e, x()))
        return constants().convert(e);
    if (abs(exponent) > limits::degree)
        refuse("the degree of a polynomial", limits::degree);
    return constants().reduce_units(convert_arithmetic(e.op(0))).pow(exponent.to_long());
}

element tower_builder::convert_atom(const ex& e) {
    spend(500);
    if (is_radical(e))
        return radical_power(e.op(0), ex_to<numeric>(e.op(1)));
    if (is_exactly_a<GiNaC::power>(e))
        return general_power(e.op(0), e.op(1));
    if (is_root_of(e))
        return curve_root(e);
    if (is_a<GiNaC::integral>(e) && !contains(e.op(0), x()) && !contains(e.op(3), x()))
        return other_primitive(e);
    return convert_call(e);
}

element tower_builder::sign_of(const ex& u) {
    const element argument = convert(u);
    if (argument.is_zero() || has_imaginary_unit(u))
        throw gave_up("the sign of " + described(u) + " is not that of a real function");
    for (const auto& [other, sign] : signs_)
        if (const element ratio = argument / other; ratio.is_rational())
            return sign * ratio.leading_sign();
    return signs_[argument] = constants().root_of_unity(csgn(u), 2);
}

element tower_builder::convert_call(const ex& e) {
    if (is_call_of(e, no_call_record))
        throw gave_up(described(e) + " is no function that we know");
    const ex& u = e.op(0);

    if (is_call_of(e, exp_record))
        return exponential(u, exponential_style::plain);
    if (is_call_of(e, log_record))
        return logarithm(e);
    if (is_switch(e)) {
        const element sign = sign_of(u);
        return is_call_of(e, abs_record)    ? sign * convert(u)
               : is_call_of(e, csgn_record) ? sign
                                            : (1 + sign) / 2;
    }
    if (is_extremum(e))
        return convert(without_extrema(e));
    if (is_piecewise(e))
        throw gave_up(described(e) + " is no element of a differential field");
    if (!is_trigonometric(e))
        return other_primitive(e);
    const element turn = is_circular(e) ? -constants().imaginary_unit() : 1;
    const bool is_tangent = is_call_of(e, tan_record, tanh_record);
    const ex w = is_tangent ? direct::product(2, u) : u;
    const element t = is_circular(e)
                          ? exponential(direct::product(GiNaC::I, w), exponential_style::circular)
                          : exponential(w, exponential_style::hyperbolic);
    if (is_tangent)
        return turn * (t - 1) / (t + 1);
    return is_call_of(e, sin_record, sinh_record) ? turn * (t - 1 / t) / 2 : (t + 1 / t) / 2;
}

element tower_builder::slope(const ex& e) {
    if (!contains(e, x()))
        return 0;
    if (is_call_of(e, log_record))
        return logarithmic_slope(e.op(0));
    if (is_exactly_a<GiNaC::add>(e))
        return sum(transformed(terms_of(e), [&](const ex& term) { return slope(term); }));
    if (is_exactly_a<GiNaC::mul>(e)) {
        const auto [constant, moving] = split_constant_factor(e, x());
        if (!is_exactly_a<GiNaC::mul>(moving)) {
            const element factor = convert(constant);
            return factor * slope(moving);
        }
    }
    return tower_.derive(convert(e));
}

element tower_builder::logarithmic_slope(const ex& u) {
    if (!contains(u, x()))
        return 0;
    if (is_exactly_a<GiNaC::mul>(u))
        return sum(transformed(factors_of(u), [&](const ex& e) { return logarithmic_slope(e); }));
    if (is_exactly_a<GiNaC::power>(u) && !contains(u.op(1), x())) {
        const element exponent = convert(u.op(1));
        return exponent * logarithmic_slope(u.op(0));
    }
    if (is_exactly_a<GiNaC::power>(u))
        return slope(u.op(1) * log(u.op(0)));
    if (is_call_of(u, exp_record))
        return slope(u.op(0));
    if (is_call_of(u, abs_record) && !has_imaginary_unit(u))
        return logarithmic_slope(u.op(0));
    const element image = convert(u);
    return tower_.derive(image) / image;
}

} // namespace risch
