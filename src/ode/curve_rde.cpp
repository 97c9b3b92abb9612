#include "ode/curve_rde.h"

#include "ode/lode.h"
#include "ode/system.h"

namespace risch {
namespace {

/// A polynomial that vanishes at every pole of a solution of a system whose highest derivatives
/// have the unit matrix. Uncoupling brings further singularities, which are only apparent.
element singularities(const linear_system& rows) {
    element product = 1;
    for (const system_row& row : rows) {
        for (const linear_operator& entry : row.operators)
            for (const element& coefficient : entry.coefficients())
                product = lcm(product, coefficient.denominator());
        for (const element& right : row.right)
            product = lcm(product, right.denominator());
    }
    return product;
}

/// The right side that row leaves for its last unknown, given the others.
element right_side(const system_row& row, const elements& c, const elements& z,
                   const differential_field& base) {
    element right = dot(c, row.right);
    for (size_t j = 0; j < z.size(); ++j)
        right -= apply_operator(row.operators[j], z[j], base);
    return right;
}

} // namespace

solution_space solve_lode_on_curve(const linear_operator& a, const elements& g,
                                   const differential_field& field) {
    const power_basis basis(field);
    const element scale = a.leading().inverse();
    const linear_system coupled =
        coordinate_system(a * scale, combine_rows({scale}, {g}), basis, field);
    const element poles = singularities(coupled);
    const linear_system rows = uncouple(coupled, basis.base());

    solution_space result;
    element_matrix c(g.size(), elements(g.size()));
    for (size_t i = 0; i < g.size(); ++i)
        c[i][i] = 1;
    element_matrix z(g.size());
    for (size_t j = 0; j < rows.size(); ++j) {
        elements right(c.size());
        for (size_t i = 0; i < c.size(); ++i)
            right[i] = right_side(rows[j], c[i], z[i], basis.base());
        const solution_space step = solve_lode(rows[j].operators[j], right, basis.base(), poles);
        if (result.gap.empty())
            result.gap = step.gap;
        element_matrix next_c;
        element_matrix next_z;
        for (const solution& s : step.basis) {
            next_c.emplace_back(combine_rows(s.c, c)).resize(g.size());
            next_z.emplace_back(combine_rows(s.c, z)).resize(j);
            next_z.back().push_back(s.y);
        }
        c = std::move(next_c);
        z = std::move(next_z);
    }
    for (size_t i = 0; i < c.size(); ++i)
        result.basis.push_back({c[i], dot(z[i], basis.monomials())});
    return result;
}

solution_space solve_rde_on_curve(const element& f, const elements& g,
                                  const differential_field& field) {
    return solve_lode_on_curve(linear_operator(elements{f, 1}), g, field);
}

} // namespace risch
