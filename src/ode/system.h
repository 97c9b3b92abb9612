#pragma once

#include "kernel/linear_algebra.h"
#include "ode/linear_operator.h"
#include "ode/power_basis.h"
#include "ode/rde.h"

/// Bronstein, The Risch Differential Equation on an Algebraic Curve, sections 2 and 3.
namespace risch {

/// sum of operators[j](z[j]) = sum of c[i]*right[i].
struct system_row {
    std::vector<linear_operator> operators;
    elements right;
};

using linear_system = std::vector<system_row>;

/// The system over basis.base() for the coordinates z of y in a(y) = sum of c[i]*g[i].
[[nodiscard]] linear_system coordinate_system(const linear_operator& a, const elements& g,
                                              const power_basis& basis,
                                              const differential_field& field);

/// An equivalent system in which row j holds only z[0], ..., z[j], by Euclid's algorithm on the
/// rows over the ring of operators. Pivots of order 0 go first, so that a quadratic curve takes
/// one substitution.
[[nodiscard]] linear_system uncouple(linear_system rows, const differential_field& field);

/// The unknowns z for the right side that c gives.
struct system_solution {
    elements c;
    elements z;

    void add(const system_solution& other, const element& constant) {
        z = combine_rows({1, constant}, {z, other.z});
    }
};

/// As solution_space.
struct system_solutions {
    std::vector<system_solution> basis;
    std::string gap;
};

/// The solutions in field of a system whose highest derivatives have the unit matrix.
[[nodiscard]] system_solutions solve_system(const linear_system& coupled,
                                            const differential_field& field);

/// solve_lode where the top generators of field are algebraic, by the system for the coordinates.
[[nodiscard]] solution_space solve_lode_on_curve(const linear_operator& a, const elements& g,
                                                 const differential_field& field);

} // namespace risch
