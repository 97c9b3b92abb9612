#include "ode/curve_rde.h"

#include "ode/system.h"

namespace risch {

solution_space solve_lode_on_curve(const linear_operator& a, const elements& g,
                                   const differential_field& field) {
    const power_basis basis(field);
    const element scale = a.leading().inverse();
    const system_solutions found = solve_system(
        coordinate_system(a * scale, combine_rows({scale}, {g}), basis, field), basis.base());
    solution_space result{{}, found.gap};
    for (const system_solution& s : found.basis)
        result.basis.push_back({s.c, dot(s.z, basis.monomials())});
    return result;
}

solution_space solve_rde_on_curve(const element& f, const elements& g,
                                  const differential_field& field) {
    return solve_lode_on_curve(linear_operator(elements{f, 1}), g, field);
}

} // namespace risch
