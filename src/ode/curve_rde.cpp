#include "ode/curve_rde.h"

#include "ode/combinations.h"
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

/// The first coordinates of a solution for the right side that c gives.
struct partial_solution {
    elements c;
    elements z;

    void add(const partial_solution& other, const element& constant) {
        z = combine_rows({1, constant}, {z, other.z});
    }
};

/// The right side that row leaves for its last unknown, given the others.
element right_side(const system_row& row, const partial_solution& known,
                   const differential_field& base) {
    element right = dot(known.c, row.right);
    for (size_t j = 0; j < known.z.size(); ++j)
        right -= apply_operator(row.operators[j], known.z[j], base);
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
    std::vector<partial_solution> known = unit_rows<partial_solution>(g.size());
    for (size_t j = 0; j < rows.size(); ++j) {
        elements right;
        right.reserve(known.size());
        for (const partial_solution& start : known)
            right.push_back(right_side(rows[j], start, basis.base()));
        const solution_space step = solve_lode(rows[j].operators[j], right, basis.base(), poles);
        if (result.gap.empty())
            result.gap = step.gap;
        std::vector<partial_solution> next;
        for (const solution& s : step.basis) {
            elements& z = next.emplace_back(combined(known, s.c, g.size())).z;
            z.resize(j);
            z.push_back(s.y);
        }
        known = std::move(next);
    }
    for (const partial_solution& found : known)
        result.basis.push_back({found.c, dot(found.z, basis.monomials())});
    return result;
}

solution_space solve_rde_on_curve(const element& f, const elements& g,
                                  const differential_field& field) {
    return solve_lode_on_curve(linear_operator(elements{f, 1}), g, field);
}

} // namespace risch
