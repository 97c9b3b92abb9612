#include "integrate/partial.h"

#include "integrate/algebraic.h"
#include "integrate/family.h"
#include "integrate/hermite.h"
#include "integrate/parametric.h"
#include "ode/rde.h"

namespace risch {
namespace {

void add_partial(partial_antiderivative& result, const partial_antiderivative& part) {
    result.integral.add(part.integral);
    result.remainder.insert(result.remainder.end(), part.remainder.begin(), part.remainder.end());
}

void integrate_exponential_powers(const laurent& rest, const differential_field& field,
                                  partial_antiderivative& result) {
    for (const auto& [power, coefficient] : rest.terms()) {
        if (power == 0)
            continue;
        const auto found = particular_solution(
            solve_rde(field.top().rate * power, {coefficient}, field.below(), homogeneous::none));
        (found ? result.integral.in_field : result.remainder)
            .push_back((found ? found->y : coefficient) * field.t().pow(power));
    }
}

/// By parts, from the highest power down to the first; rest keeps what reaches the power 0.
void integrate_primitive_powers(laurent& rest, const differential_field& field,
                                partial_antiderivative& result) {
    const element& slope = field.top().derivative;
    while (!rest.terms().empty() && rest.terms().rbegin()->first > 0) {
        const auto [power, coefficient] = *rest.terms().rbegin();
        rest.erase(power);
        const element monomial = field.t().pow(power);
        element y;
        if (const auto found =
                particular_solution(solve_rde(0, {coefficient, slope}, field.below()))) {
            y = found->y;
            result.integral.in_field.push_back(-found->c[1] * monomial * field.t() / (power + 1));
        } else {
            y = sum(integrate_partly(coefficient, field.below()).integral.in_field);
            result.remainder.push_back((coefficient - field.derive(y)) * monomial);
        }
        result.integral.in_field.push_back(y * monomial);
        rest.add(power - 1, y * -power * slope);
    }
}

} // namespace

partial_antiderivative integrate_partly(const element& f, const differential_field& field) {
    if (f.is_zero())
        return {};
    if (field.height == 1)
        return {integrate_parametric({f}, field).basis.at(0).integral, {}};
    if (ends_in_family(field))
        return reduce_in_family(f, field);
    const generator& top = field.top();
    if (!f.has(top.t)) {
        if (!top.is_elementary)
            if (const integrable_space whole = integrate_parametric({f}, field);
                !whole.basis.empty())
                return {whole.basis[0].integral, {}};
        return integrate_partly(f, field.below());
    }
    if (top.kind == generator_kind::algebraic)
        return reduce_on_curve(f, field);
    hermite_parts parts = hermite_reduce(f, field);
    partial_antiderivative result;
    result.integral.in_field = std::move(parts.integrated);
    for (const simple_part& part : parts.simple) {
        if (!residue_variation(part.residues, field).is_zero()) {
            result.remainder.push_back(part.numerator.at(field.t()) /
                                       part.residues.poles.at(field.t()));
            continue;
        }
        result.integral.residues.push_back(part.residues);
        parts.reduced.add(0, -logarithm_excess(part.residues, field));
    }
    if (top.kind == generator_kind::hyperexponential)
        integrate_exponential_powers(parts.reduced, field, result);
    else
        integrate_primitive_powers(parts.reduced, field, result);
    add_partial(result, integrate_partly(parts.reduced[0], field));
    return result;
}

} // namespace risch
