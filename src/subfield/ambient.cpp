#include "subfield/ambient.h"

#include "catalog/catalog.h"
#include "subfield/jacobian.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch {

using GiNaC::I;

namespace {

bool is_atom(const ex& e, const ex& x) {
    return !is_arithmetic(e) || !e.has(x);
}

void gather_atoms(const ex& e, const ex& x, exset& atoms) {
    spend(10);
    if (is_atom(e, x))
        atoms.insert(e);
    else
        for (const ex& operand : e)
            gather_atoms(operand, x, atoms);
}

/// The w for which the call is a rational function of exp(w).
std::optional<ex> exponent_of(const ex& call) {
    if (!is_exp_or_trigonometric(call))
        return std::nullopt;
    const ex w = is_circular(call) ? I * call.op(0) : call.op(0);
    return is_call_of(call, tan_record, tanh_record) ? 2 * w : w;
}

/// For each term of an exponent, apart from its rational factor, the gcd of those factors.
using exponent_steps = std::map<ex, numeric, ex_is_less>;

void note_steps(const ex& exponent, const ex& x, exponent_steps& steps) {
    for (const ex& term : terms_of(sized_expand(exponent))) {
        if (!term.has(x))
            continue;
        numeric scale = 1;
        for (const ex& part : factors_of(term))
            if (is_a<numeric>(part))
                scale *= ex_to<numeric>(part);
        const ex rest = has_minus_sign(term / scale) ? -term / scale : term / scale;
        for (const auto& [part, key] : {std::pair(scale.real(), rest), {scale.imag(), I * rest}}) {
            if (part.is_zero())
                continue;
            steps[key] = common_measure(steps[key], part);
        }
    }
}

/// What is converted, in this order: the calls at every depth, then the atoms.
exvector seeds_of(const exvector& expressions, const ex& x) {
    const exvector atoms = atoms_of(expressions, x);
    const auto is_call = [&](const ex& e) {
        return !is_call_of(e, no_call_record, abs_record) && e.has(x);
    };
    exvector seeds;
    exponent_steps steps;
    for (const ex& call : subexpressions(lst(atoms.begin(), atoms.end()), is_call)) {
        // The derivatives of polylogarithms lead to the dilogarithm, which gets one spelling.
        if (is_call_of(call, Li_record) && (call.op(0) - 1).info(info_flags::posint))
            seeds.emplace_back(Li2(call.op(1)));
        if (const auto exponent = exponent_of(call))
            note_steps(*exponent, x, steps);
        else
            seeds.push_back(call);
    }
    exmap scaled;
    for (const auto& [key, step] : steps) {
        seeds.push_back(exp(key));
        scaled[seeds.back()] = exp(step * key);
    }
    stable_sort(seeds);
    for (ex& seed : seeds)
        if (const auto found = scaled.find(seed); found != scaled.end())
            seed = found->second;
    seeds.insert(seeds.end(), atoms.begin(), atoms.end());
    return seeds;
}

} // namespace

exvector atoms_of(const exvector& expressions, const ex& x) {
    exset found;
    for (const ex& e : expressions)
        gather_atoms(e, x, found);
    return sorted(found);
}

ambient::ambient(const exvector& expressions, lambert_variable chart, constant_oracle oracle)
    : chart_(std::move(chart)), oracle_(std::move(oracle)) {
    const ex& x = chart_.variable();
    const exvector seeds = seeds_of(
        chart_.is_new() ? joined(expressions, {chart_.inverse(), chart_.rate()}) : expressions, x);
    exmap fixed;
    for (size_t before = 0; !tower_ || fixed.size() != before;) {
        before = fixed.size();
        tower_ = std::make_unique<converted>(seeds, x, fixed);
        for (const dependent_primitive& known : whole().dependent_primitives())
            if (const auto& value = closed_form(known.offset); value && value->is_zero())
                fixed[whole().variables().value(known.offset)] = 0;
        const exvector signs = whole().constants().signs();
        for (const variable v : members(whole().constants().opaques())) {
            const ex constant = whole().variables().value(v);
            const auto is_same = [&](const ex& sign) { return sign.is_equal(constant); };
            if (is_a<GiNaC::add>(constant) || (!constant.has(x) && none_of(signs, is_same)))
                continue;
            if (const auto& value = closed_form(v); value && (*value * *value).is_equal(1))
                fixed[constant] = *value;
        }
    }
    x_ = tower_->convert(chart_.inverse());
    rate_ = tower_->convert(chart_.rate());
    doubt_ = whole().gap();
    try {
        if (doubt_.empty() && is_liouvillian())
            require_independent_generators(whole());
    } catch (const gave_up& stop) {
        doubt_ = stop.what();
    }
}

variable_set ambient::reach_of(variable_set variables) const {
    variables |= rate_.variables() | (chart_.is_new() ? x_.variables() : variable_set());
    for (variable_set before; before != variables;) {
        spend();
        before = variables;
        for (const variable t : members(variables & whole().generator_variables())) {
            const generator& step = *whole().generator_of(t);
            if (!step.members || !step.members->is_chain()) {
                variables |= whole().derive(whole().variables().get(t)).variables();
                continue;
            }
            const size_t k = step.members->order_of(only(t)).value();
            const variable_set slope = step.members->derivative(k).variables();
            variables |= slope & ~only(step.members->variable_of(k + 1));
            variables |= only(step.members->variable_of(k == 0 ? 0 : k - 1));
        }
        variables = whole().variables().closure(variables);
    }
    return variables;
}

bool ambient::is_liouvillian() const {
    return !chart_.is_new() && variables_of(generator_kind::differential, whole()).none();
}

void ambient::require_certainty(const variable_set& used) const {
    if (!doubt_.empty())
        throw gave_up(doubt_);
    variable_set opaque = reach_of(used) & whole().constants().opaques();
    for (const dependent_primitive& known : whole().dependent_primitives())
        if (is_left_over(known.value) || is_call_of(known.value, repeated_integral_record))
            opaque.reset(static_cast<size_t>(known.offset));
    if (opaque.any())
        throw gave_up("the answer depends on a constant that may vanish, or have relations: " +
                      to_text(restored(whole().variables().value(members(opaque)[0]))));
}

const std::optional<ex>& ambient::closed_form(variable constant) {
    const ex& value = whole().variables().value(constant);
    if (closed_forms_.count(value) == 0)
        closed_forms_.emplace(value, oracle_(value));
    return closed_forms_.at(value);
}

element ambient::with_closed_constants(const element& a) {
    ring& variables = whole().variables();
    std::map<variable, element> values;
    for (const variable v : members(a.variables() & whole().constants().opaques())) {
        if (!variables.value(v).has(whole().x()))
            continue;
        if (const auto& value = closed_form(v))
            values[v] = value->has(whole().x()) ? variables.get(variables.add_variable(*value))
                                                : tower_->convert(*value);
    }
    for (const dependent_primitive& known : whole().dependent_primitives())
        if (any_subexpression(variables.value(known.offset), is_left_over))
            values[known.offset] = 0;
    return substitute(a, values);
}

element ambient::without_offsets(const element& a) const {
    std::map<variable, element> zeros;
    for (const dependent_primitive& known : whole().dependent_primitives())
        zeros[known.offset] = 0;
    return substitute(a, zeros);
}

unexpanded ambient::read(const ex& e) {
    if (is_atom(e, whole().x()))
        return tower_->convert(e);
    if (is_a<GiNaC::add>(e))
        return {unexpanded::operation::sum, read(terms_of(e))};
    if (is_a<GiNaC::mul>(e))
        return {unexpanded::operation::product, read(factors_of(e))};
    const auto& exponent = ex_to<numeric>(e.op(1));
    if (abs(exponent) > limits::degree)
        refuse("the degree of a polynomial", limits::degree);
    return {unexpanded::operation::power, {read(e.op(0))}, exponent.to_long()};
}

unexpanded_list ambient::read(const exvector& list) {
    return transformed(list, [&](const ex& e) { return read(e); });
}

} // namespace risch
