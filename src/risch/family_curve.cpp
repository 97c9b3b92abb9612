#include "risch/family.h"

#include "field/family.h"
#include "ode/combinations.h"
#include "ode/power_basis.h"
#include "ode/rde.h"
#include "risch/rows.h"
#include "support/expression.h"
#include "support/meaning.h"

namespace risch {
namespace {

/// The derivative of a by the member t, with which the algebraic generators move.
element derivative_by_member(const element& a, variable t, const differential_field& field) {
    tower line(*field.whole, t);
    for (size_t i = below_curve(field).height; i < field.height; ++i)
        line.add(field.whole->generators()[i]);
    return line.derive(a);
}

/// The E with  da = E*dt[0] + D(a form in the dt[k]),  where d varies the members of the chain.
element variational_derivative(const element& a, family& chain, const differential_field& field) {
    const auto order = chain.order_of(field.variables().closure(a.variables()));
    if (!order)
        return 0;
    elements form(*order + 1);
    for (size_t k = 0; k < form.size(); ++k)
        form[k] = derivative_by_member(a, chain.variable_of(k), field);
    for (size_t k = *order; k-- > 0;) {
        // Subtracts D(c*dt[k]) = Dc*dt[k] + c*d(Dt[k]), which has the same term in dt[k+1].
        const element c = form[k + 1] / chain.scale(k);
        form[k] -= field.derive(c);
        for (size_t j = 0; j <= k; ++j)
            form[j] -= c * partial_derivative(chain.derivative(k), chain.variable_of(j));
    }
    return form[0];
}

/// Keeps the combinations that no variation of the chain changes by more than a derivative.
void demand_no_variation(integral_rows& rows, const differential_field& field,
                         integrable_space& notes) {
    family& chain = *below_curve(field).top().members;
    if (!chain.is_chain())
        return;
    const auto variation = [&](const integral_row& known) {
        return elements{variational_derivative(known.rest, chain, field)};
    };
    if (restrict_rows(rows, transformed(rows, variation), field))
        notes.obstruction = "its variational derivative by " +
                            described(to_expression(chain.member(0))) + " is not zero";
}

/// Keeps the combinations whose part on the curve has an integral in the field, and subtracts that.
void integrate_curve_parts(integral_rows& rows, const differential_field& field) {
    elements parts = rests_of(rows);
    if (field.top().is_radical())
        for (element& part : parts)
            part -= polynomial(part, field.top().t)[0];
    solution_space space = solve_rde(0, parts, field);
    echelonize(space);
    integral_rows next;
    for (const solution& found : space.basis) {
        if (all_zero(found.c))
            continue;
        integral_row& made = next.emplace_back(combined(rows, found.c, rows[0].c.size()));
        made.integral.in_field.push_back(found.y);
        made.rest -= dot(found.c, parts);
    }
    rows = std::move(next);
}

} // namespace

integrable_space integrate_on_family_curve(const elements& f, const differential_field& field) {
    integral_rows rows = rows_of<integral_row>(f);
    integrable_space notes;
    demand_no_variation(rows, field, notes);
    const size_t candidates = rows.size();
    if (candidates > 0)
        integrate_curve_parts(rows, field);
    if (rows.size() < candidates)
        notes.gap = "logarithms on a curve over a family of functions are not searched for";
    return integrate_rests(rows, field.below(), std::move(notes));
}

} // namespace risch
