#pragma once

#include "ode/linear_operator.h"

#include <string>

/// The solutions y of a(y) = 0 for which Dy/y is a rational function. Beke's method, with the
/// generalised exponents and Fuchs's relation of Cluzeau and van Hoeij, A Modular Algorithm for
/// Computing the Exponential Solutions of a Linear Differential Operator.
namespace risch::liouvillian {

/// multiplier * exp(integral of rate), for each choice of the roots.
struct exponential_solution {
    element multiplier; ///< a polynomial
    element rate;
    std::vector<variable> roots;
};

struct exponential_space {
    /// With their conjugates they are independent, and span all unless gap says why not.
    std::vector<exponential_solution> basis;
    std::string gap;
};

/// For a monic operator over the rational functions. The conjugate roots of a place are told apart
/// only if no solution is found without that.
[[nodiscard]] exponential_space exponential_solutions(const linear_operator& a, const tower& whole);

/// All those that need no new constant.
[[nodiscard]] std::vector<exponential_solution> rational_exponentials(const linear_operator& a,
                                                                      const tower& whole);

/// The monic operator whose solutions these and their conjugates span.
[[nodiscard]] linear_operator annihilator(const std::vector<exponential_solution>& basis,
                                          const tower& whole);

} // namespace risch::liouvillian
