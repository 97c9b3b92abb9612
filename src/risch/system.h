#pragma once

#include "risch/parametric.h"

namespace risch {

/// Some constants c with  sum of c[i]*f[i] = D(integral),  where the top step of field is a system.
/// An ansatz of fractions and logarithms removes the members, and what is left is integrated in the
/// field below. The space always has a gap.
[[nodiscard]] integrable_space integrate_in_system(const elements& f,
                                                   const differential_field& field);

} // namespace risch
