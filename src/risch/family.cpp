#include "risch/family.h"

#include "field/family.h"
#include "ode/combinations.h"
#include "ode/family_rde.h"
#include "ode/power_basis.h"
#include "risch/hermite.h"
#include "risch/rows.h"
#include "support/meaning.h"

namespace risch {
namespace {

/// The integral of a in the one variable t, all others held fixed.
antiderivative integrate_in_member(const element& a, variable t, const tower& whole) {
    const tower line(whole, t);
    antiderivative integral = integrate_partly(a, line.field()).integral;
    integral.in_field = {sum(integral.in_field)};
    return integral;
}

/// Algorithm 3: the rests lose their highest member, one order after another.
class chain_integration {
public:
    chain_integration(const elements& f, const differential_field& field)
        : field_(field), chain_(*field.top().members), rows_(rows_of<integral_row>(f)) {}

    integrable_space run() {
        while (const auto k = chain_.order_of(variables_of(rests_of(rows_)))) {
            demand_linear(*k);
            if (*k > 0)
                integrate_coefficient(*k - 1);
        }
        return integrate_rests(rows_, field_.below(), std::move(notes_));
    }

private:
    [[nodiscard]] std::string name(size_t k) const {
        return described(to_expression(chain_.member(k)));
    }

    /// Theorem 9 and corollary 10: a derivative is linear in its highest member, which is not t0.
    void demand_linear(size_t k) {
        element_matrix conditions;
        conditions.reserve(rows_.size());
        for (const integral_row& known : rows_) {
            const linear_parts parts = split_linear(known.rest, chain_.variable_of(k));
            conditions.push_back({parts.excess, k == 0 ? parts.linear : 0});
        }
        if (restrict_rows(rows_, conditions, field_))
            notes_.obstruction = k == 0
                                     ? "a part of it holds " + name(k) + " but no derivative of it"
                                     : "it is not linear in the highest derivative " + name(k);
    }

    /// Algorithm 2: integrates the coefficient of D(t[k]) in t[k], and subtracts the derivative.
    void integrate_coefficient(size_t k) {
        const variable t = chain_.variable_of(k);
        const variable next = chain_.variable_of(k + 1);
        const element scale = chain_.scale(k);
        for (integral_row& known : rows_) {
            const element coefficient = split_linear(known.rest, next).linear;
            if (coefficient.is_zero())
                continue;
            const antiderivative step = integrate_in_member(coefficient / scale, t, *field_.whole);
            known.rest -= field_.derive(step.in_field[0]);
            known.integral.add(step);
        }
        // Algorithm 1. The residues are constant in t[k]; they must be so for D too.
        demand_constant_residues(rows_, t, field_, notes_);
        for (integral_row& known : rows_)
            for (const residue_sum& part : known.integral.residues)
                if (part.t == t)
                    known.rest -= derivative_of(part, field_);
    }

    differential_field field_;
    family& chain_;
    integral_rows rows_;
    integrable_space notes_;
};

/// The orders of the chains in a, highest first, and then its size: less is simpler.
std::pair<std::vector<size_t>, long> complexity(const element& a, const tower& whole) {
    std::vector<size_t> orders;
    for (const generator& step : whole.generators())
        if (const auto k = step.members ? step.members->order_of(a.variables()) : std::nullopt)
            orders.push_back(*k);
    std::sort(orders.rbegin(), orders.rend());
    return {orders, a.term_count()};
}

/// Moves into result what the highest member t[k+1] of rest contributes, integrated or not.
void reduce_order(element& rest, size_t k, const differential_field& field,
                  partial_antiderivative& result) {
    family& chain = *field.top().members;
    const variable next = chain.variable_of(k + 1);
    const element coefficient = split_linear(rest, next).linear / chain.scale(k);
    antiderivative step = integrate_in_member(coefficient, chain.variable_of(k), *field.whole);
    const auto varies = [&](const residue_sum& part) {
        return !residue_variation(part, field).is_zero();
    };
    erase_if(step.residues, varies);
    rest -= field.derive(step.in_field[0]);
    for (const residue_sum& part : step.residues)
        rest -= derivative_of(part, field);
    result.integral.add(step);
}

} // namespace

bool ends_in_family(const differential_field& field) {
    return below_curve(field).top().members != nullptr;
}

integrable_space integrate_in_family(const elements& f, const differential_field& field) {
    if (field.top().members)
        return field.top().members->is_chain() ? chain_integration(f, field).run()
                                               : integrate_in_system(f, field);
    if (!variables_of(f)[static_cast<size_t>(field.top().t)])
        return integrate_parametric(f, field.below());
    return integrate_on_family_curve(f, field);
}

partial_antiderivative reduce_in_family(const element& f, const differential_field& field) {
    if (field.whole->field_of(f).height < field.height)
        return integrate_partly(f, field.below());
    if (!field.top().members || !field.top().members->is_chain())
        return {{}, {f}};
    family& chain = *field.top().members;
    partial_antiderivative result;
    element rest = f;
    while (const auto k = chain.order_of(rest.variables())) {
        if (*k > 0)
            reduce_order(rest, *k - 1, field, result);
        const element lower = split_linear(rest, chain.variable_of(*k)).constant;
        if (lower != rest)
            result.remainder.push_back(rest - lower);
        rest = lower;
    }
    add_partial(result, integrate_partly(rest, field.below()));
    // Integration by parts may only move the derivatives to another function.
    if (complexity(f, *field.whole) <= complexity(sum(result.remainder), *field.whole))
        return {{}, {f}};
    return result;
}

} // namespace risch
