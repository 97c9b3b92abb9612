#include "risch/parametric.h"

#include "kernel/factor.h"
#include "ode/rde.h"
#include "risch/algebraic.h"
#include "risch/family.h"
#include "risch/hermite.h"
#include "risch/rows.h"

namespace risch {
namespace {

/// Past this, the part that integrates is longer than anyone would want.
constexpr long most_reduced_degree = 40;

/// Rational functions that span a complement of the image of y -> Dy + f*y, as far as g needs it:
/// simple poles, the poles of f, and degrees below that of f. The highest degree comes first.
/// Bostan, Chen, Chyzak, Li and Xin, Hermite Reduction and Creative Telescoping for
/// Hyperexponential Functions.
elements irreducible_remainders(const element& f, const element& g, const ring& variables) {
    element bottom = f.denominator();
    for (const auto& part : factor_squarefree(g.denominator()).factors)
        if (part.base.has(0))
            bottom = lcm(bottom, part.base);
    const long count = bottom.degree(0) + std::max(f.degree(0) - f.denominator().degree(0), 0L);
    if (std::max({count, g.degree(0), g.denominator().degree(0)}) > most_reduced_degree)
        return {};
    elements remainders;
    for (long k = count - 1; k >= 0; --k)
        remainders.push_back(variables.get(0).pow(k) / bottom);
    return remainders;
}

void integrate_exponential_powers(const laurent& rest, const differential_field& field,
                                  partial_antiderivative& result) {
    for (const auto& [power, coefficient] : rest.terms()) {
        if (power == 0)
            continue;
        const element f = field.top().rate * power;
        const bool is_rational = std::max(field.whole->field_of(f).height,
                                          field.whole->field_of(coefficient).height) <= 1;
        elements sides =
            is_rational ? irreducible_remainders(f, coefficient, field.variables()) : elements();
        sides.insert(sides.begin(), coefficient);
        const element y = particular_solution(solve_rde(f, sides, field.below(), homogeneous::none))
                              .value_or(solution{})
                              .y;
        if (!y.is_zero())
            result.integral.in_field.push_back(y * field.t().pow(power));
        if (const element left = coefficient - field.derive(y) - f * y; !left.is_zero())
            result.remainder.push_back(left * field.t().pow(power));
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
