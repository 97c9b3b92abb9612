#pragma once

#include "ode/linear_operator.h"
#include "ode/rde.h"

/// Undetermined coefficients in a field whose top step is a family. What they find is right, but
/// their bounds are guesses. Norman and Moore, Implementing the New Risch Integration Algorithm.
namespace risch {

constexpr const char* ansatz_gap = "only an ansatz of bounded degree is known for these functions";

/// The irreducible polynomials at which a solution may have poles or logarithms, for equations
/// with the given data, each with the order of the pole.
[[nodiscard]] std::map<element, long> likely_poles(const elements& data,
                                                   const differential_field& field);

/// Calls attempt with ever longer lists of fractions, of which a solution may be a constant
/// combination, until it returns true or they become too many.
void widen_ansatz(const elements& data, const differential_field& field,
                  const std::function<bool(const elements& fractions)>& attempt);

/// Some y and c with  a(y) = sum of c[i]*g[i].  The space always has a gap.
[[nodiscard]] solution_space solve_by_ansatz(const linear_operator& a, const elements& g,
                                             const differential_field& field);

} // namespace risch
