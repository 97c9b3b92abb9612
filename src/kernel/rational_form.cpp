#include "kernel/rational_form.h"

#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"
#include "support/operands.h"

#include <numeric>

namespace risch {

using namespace GiNaC;

namespace {

void gather_atoms(const ex& e, exset& atoms) {
    if (is_exactly_a<add>(e) || is_exactly_a<mul>(e)) {
        each_operand(e, [&](const ex& operand) { gather_atoms(operand, atoms); });
    } else if (is_whole_power(e)) {
        gather_atoms(e.op(0), atoms);
    } else if (!is_exactly_a<numeric>(e)) {
        atoms.insert(e);
    } else if (!e.info(info_flags::rational)) {
        atoms.insert(e.info(info_flags::crational) ? ex(I) : e);
    }
}

} // namespace

rational_form::rational_form(const ex& e) {
    for (const ex& atom : atoms_of(e))
        std::ignore = variable_of(atom);
}

variable rational_form::variable_of(const ex& atom) {
    const auto found = variables_.find(atom);
    if (found != variables_.end())
        return found->second;
    return variables_[atom] = ring_.add_variable(atom);
}

element rational_form::convert(const ex& e) {
    if (is_exactly_a<numeric>(e) && e.info(info_flags::crational)) {
        const auto& n = ex_to<numeric>(e);
        if (n.is_real())
            return element(n);
        return element(n.real()) + element(n.imag()) * ring_.get(variable_of(I));
    }
    if (!is_sum_or_product(e))
        return convert_factor(e);
    elements parts;
    parts.reserve(pair_view::pairs(e).size() + 1);
    each_operand(e, [&](const ex& part) { parts.push_back(convert(part)); });
    return is_exactly_a<add>(e)
               ? sum(std::move(parts))
               : std::accumulate(parts.begin(), parts.end(), element(1), std::multiplies<>());
}

element rational_form::convert_factor(const ex& e) {
    if (!is_whole_power(e))
        return ring_.get(variable_of(e));
    const auto& exponent = ex_to<numeric>(e.op(1));
    if (abs(exponent) > limits::degree)
        refuse("the degree", limits::degree);
    return convert(e.op(0)).pow(exponent.to_long());
}

exvector atoms_of(const ex& e) {
    exset found;
    gather_atoms(e, found);
    return sorted(found);
}

factored_form factored(const ex& e) {
    factored_form result{1, {}};
    for (const ex& part : factors_of(e)) {
        const bool is_power = is_whole_power(part) && abs(ex_to<numeric>(part.op(1))) < (1L << 30U);
        const ex base = is_power ? part.op(0) : part;
        const long exponent = is_power ? ex_to<numeric>(part.op(1)).to_long() : 1;
        if (const auto number = as_rational(base)) {
            result.unit *= *number;
        } else if (!is_exactly_a<add>(base)) {
            result.factors.push_back({base, exponent});
        } else {
            rational_form form(base);
            const element value = form.convert(base);
            if (value.is_zero())
                return {0, {}};
            const factorization found = factor(value);
            result.unit *= sized_pow(found.unit.to_rational(), numeric(exponent));
            for (const auto& [polynomial, multiplicity] : found.factors)
                result.factors.push_back({to_expression(polynomial), multiplicity * exponent});
        }
    }
    return result;
}

ex cancelled(const ex& e) {
    if (e.nops() == 0)
        return e;
    rational_form form(e);
    return to_expression(form.convert(e));
}

ex numerator_of(const ex& e) {
    rational_form form(e);
    return to_expression(form.convert(e).numerator());
}

std::optional<exvector> coefficients_in(const ex& e, const ex& atom) {
    for (const ex& other : atoms_of(e))
        if (!other.is_equal(atom) && other.has(atom))
            return std::nullopt;
    rational_form form(e);
    const element value = form.convert(e);
    const variable v = form.variable_of(atom);
    if (value.denominator().has(v))
        return std::nullopt;
    return transformed(polynomial(value, v).coefficients(),
                       [](const element& c) { return to_expression(c); });
}

std::optional<linear_form> as_linear(const ex& e, const ex& x) {
    const auto coefficients = coefficients_in(e, x);
    if (!coefficients || coefficients->size() != 2)
        return std::nullopt;
    return linear_form{coefficients->back(), coefficients->front()};
}

ex at(const ex& e, const ex& x, const ex& value) {
    return replace(e, {{x, value}});
}

bool has_symbols(const ex& e) {
    return holds<symbol>(e);
}

std::optional<numeric> as_rational(const ex& e) {
    if (is_exactly_a<numeric>(e) && e.info(info_flags::rational))
        return ex_to<numeric>(e);
    return std::nullopt;
}

} // namespace risch
