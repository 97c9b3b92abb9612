#include "ode/lode.h"

#include "kernel/linear_algebra.h"
#include "ode/curve_rde.h"
#include "ode/degree_bound.h"
#include "ode/denominator_bound.h"
#include "ode/family_rde.h"

namespace risch {
namespace {

elements unit_vector(size_t size, size_t index) {
    elements result(size);
    result[index] = 1;
    return result;
}

solution_space solve_by_division(const element& a, const elements& g) {
    solution_space result;
    if (a.is_zero()) {
        for (elements& c : linear_relations(as_rows(g), {}))
            result.basis.push_back({std::move(c), 0});
        result.basis.push_back({elements(g.size()), 1});
        return result;
    }
    for (size_t i = 0; i < g.size(); ++i)
        result.basis.push_back({unit_vector(g.size(), i), g[i] / a});
    return result;
}

/// The coefficient of a power of t in a polynomial in t and 1/t.
element laurent_coefficient(const element& a, variable t, long power) {
    const long shift = std::max(a.denominator().degree(t), 0L);
    return polynomial(shift == 0 ? a : a * a.owner()->get(t).pow(shift), t)[power + shift];
}

/// Partial solutions: residuals[i] is the right side that c[i] gives, less the image of y[i].
struct candidates {
    element_matrix c;
    elements y;
    elements residuals;
    size_t right_sides = 0;

    void add(const elements& weights, const candidates& from) {
        c.emplace_back(combine_rows(weights, from.c)).resize(right_sides);
        y.push_back(dot(weights, from.y));
        residuals.push_back(dot(weights, from.residuals));
    }
};

/// The solutions that are polynomials in t, or in t and 1/t, for a and g that are such.
solution_space polynomial_solutions(const linear_operator& a, const elements& g,
                                    const differential_field& field) {
    const variable t = field.top().t;
    std::vector<polynomial> coefficients;
    coefficients.reserve(a.coefficients().size());
    for (const element& coefficient : a.coefficients())
        coefficients.emplace_back(coefficient, t);
    const graded_operator graded(std::move(coefficients), field);

    candidates known{{}, elements(g.size()), g, g.size()};
    long high = -1;
    for (size_t i = 0; i < g.size(); ++i) {
        known.c.push_back(unit_vector(g.size(), i));
        high = std::max(high, g[i].degree(t));
    }
    const graded_operator::range powers = graded.powers(high);
    solution_space result{{}, powers.gap};
    for (long j = powers.highest; j >= powers.lowest; --j) {
        elements leading;
        leading.reserve(known.residuals.size());
        for (const element& residual : known.residuals)
            leading.push_back(laurent_coefficient(residual, t, j + graded.rise()));
        const solution_space step = solve_lode(graded.on_leading(j), leading, field.below());
        if (result.gap.empty())
            result.gap = step.gap;
        candidates next{{}, {}, {}, g.size()};
        for (const solution& s : step.basis) {
            const element term = s.y * field.t().pow(j);
            next.add(s.c, known);
            next.y.back() += term;
            next.residuals.back() -= apply_operator(a, term, field);
        }
        known = std::move(next);
    }
    candidates exact{{}, {}, {}, g.size()};
    for (const elements& weights : field.constant_relations(as_rows(known.residuals))) {
        exact.add(weights, known);
        result.basis.push_back({exact.c.back(), exact.y.back()});
    }
    return result;
}

solution_space solve_over_monomial(const linear_operator& a, const elements& g,
                                   const differential_field& field, const element& poles) {
    const element bottom = denominator_bound(a, g, field, poles).at(field.t()).numerator();
    const linear_operator moved = compose(a, bottom.inverse(), field);
    const element scale = moved.leading().inverse();
    element common = 1;
    for (const elements* list : {&moved.coefficients(), &g})
        for (const element& entry : *list)
            common = lcm(common, (entry * scale).denominator());
    common *= scale;
    solution_space result =
        polynomial_solutions(moved * common, combine_rows({common}, {g}), field);
    for (solution& s : result.basis)
        s.y /= bottom;
    return result;
}

} // namespace

solution_space solve_lode(const linear_operator& a, const elements& g,
                          const differential_field& field, const element& poles) {
    if (a.degree() <= 0 || field.height == 0)
        return solve_by_division(a[0], g);
    if (a.degree() == 1)
        return solve_rde(a[0] / a[1], combine_rows({a[1].inverse()}, {g}), field);
    if (field.top().members)
        return solve_lode_in_family(a, g, field);
    if (field.top().kind == generator_kind::algebraic)
        return solve_lode_on_curve(a, g, field);
    return solve_over_monomial(a, g, field, poles);
}

} // namespace risch
