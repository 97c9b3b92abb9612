#pragma once

#include "field/tower.h"

namespace risch {

struct solution {
    elements c; ///< a constant for each right-hand side
    element y;

    /// As a row of ode/combinations.h.
    void add(const solution& other, const element& constant) { y += other.y * constant; }
};

/// Linearly independent solutions. They are a basis unless gap says why some may be missing.
struct solution_space {
    std::vector<solution> basis;
    std::string gap;
};

/// What the caller knows of Dy + f*y = 0; knowing that it has no solution but 0 saves work.
enum class homogeneous { unknown, none };

/// All y in field and constants c with
///     Dy + f*y = sum of c[i]*g[i],
/// those with c = 0 included. With f = 0 this is limited integration.
/// Kaltofen, The Algebraic Theory of Integration, theorems 3.3 and 4.3.
[[nodiscard]] solution_space solve_rde(const element& f, const elements& g,
                                       const differential_field& field,
                                       homogeneous known = homogeneous::unknown);

/// Brings the vectors c to reduced echelon form; solutions with c = 0 come last.
void echelonize(solution_space& space);

/// The solution with c[0] = 1 that uses the other right-hand sides least, if there is one.
[[nodiscard]] std::optional<solution> particular_solution(solution_space space);

} // namespace risch
