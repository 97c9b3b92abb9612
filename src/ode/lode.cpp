#include "ode/lode.h"

#include "ode/combinations.h"
#include "ode/degree_bound.h"
#include "ode/denominator_bound.h"
#include "ode/family_rde.h"
#include "ode/laurent.h"
#include "ode/system.h"

namespace risch {
namespace {

/// The solutions that are polynomials in t, or in t and 1/t, for a and g that are such.
solution_space polynomial_solutions(const linear_operator& a, const elements& g,
                                    const differential_field& field) {
    const variable t = field.top().t;
    const graded_operator graded(
        transformed(a.coefficients(), [t](const element& c) { return polynomial(c, t); }), field);

    std::vector<partial_solution> rows = rows_of<partial_solution>(g);
    long high = -1;
    for (const element& side : g)
        high = std::max(high, side.degree(t));
    const graded_operator::range powers = graded.powers(high);
    solution_space result{{}, powers.gap};
    for (long j = powers.highest; j >= powers.lowest; --j) {
        const elements leading = transformed(rows, [&](const partial_solution& row) {
            return laurent_of(row.rest, t)[j + graded.rise()];
        });
        const solution_space step = solve_lode(graded.on_leading(j), leading, field.below());
        if (result.gap.empty())
            result.gap = step.gap;
        std::vector<partial_solution> next;
        for (const solution& s : step.basis) {
            const element term = s.y * field.t().pow(j);
            next.emplace_back(combined(rows, s.c, g.size()))
                .add({{}, term, -apply_operator(a, term, field)}, 1);
        }
        rows = std::move(next);
    }
    restrict_rows(rows, as_rows(transformed(rows, &partial_solution::rest)), field);
    for (const partial_solution& exact : rows)
        result.basis.push_back({exact.c, exact.y});
    return result;
}

solution_space solve_operator_over_monomial(const linear_operator& a, const elements& g,
                                            const differential_field& field, const element& poles) {
    const element bottom = denominator_bound(a, g, field, poles).at(field.t()).numerator();
    const linear_operator moved = compose(a, bottom.inverse(), field);
    const element scale = moved.leading().inverse();
    const element common =
        scale * common_denominator(combine_rows({scale}, {g}),
                                   common_denominator((moved * scale).coefficients()));
    solution_space result =
        polynomial_solutions(moved * common, combine_rows({common}, {g}), field);
    for (solution& s : result.basis)
        s.y /= bottom;
    return result;
}

} // namespace

solution_space solve_lode(const linear_operator& a, const elements& g,
                          const differential_field& field, const element& poles) {
    // Over the constants, only the term without a derivative counts.
    if (a.degree() <= 0 || field.height == 0)
        return solve_rde(a[0], g, {field.whole, 0});
    if (a.degree() == 1)
        return solve_rde(a[0] / a[1], combine_rows({a[1].inverse()}, {g}), field);
    if (field.top().members)
        return solve_lode_in_family(a, g, field);
    if (field.top().kind == generator_kind::algebraic)
        return solve_lode_on_curve(a, g, field);
    return solve_operator_over_monomial(a, g, field, poles);
}

} // namespace risch
