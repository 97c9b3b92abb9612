#pragma once

#include "ode/rde.h"

/// Bounds on the solutions of Dy + f*y = sum of c[i]*g[i] in k(t), for a primitive or
/// hyperexponential t. Bronstein, Symbolic Integration I, sections 6.1 to 6.3 and 7.1.
namespace risch {

/// The least common multiple of those denominators of the list that hold t.
[[nodiscard]] element denominator_in(variable t, const elements& list);

/// A polynomial h such that y*h lies in k[t], or in k[t,1/t] if t is hyperexponential.
[[nodiscard]] element denominator_bound(const element& f, const elements& g,
                                        const differential_field& field);

/// The powers of t in a solution without denominator.
struct degree_bounds {
    long low = 0;
    long high = -1;
    /// Whether the equation for the leading coefficient may have a homogeneous solution: at every
    /// power, or at the one given.
    bool always_resonant = false;
    std::optional<long> resonance;
    std::string gap;
};

/// With `decoupled`, the equation comes from one whose f lacks t and has no homogeneous solution.
[[nodiscard]] degree_bounds bound_degrees(const element& f, const elements& g,
                                          const differential_field& field, bool decoupled);

} // namespace risch
