#pragma once

#include "risch/parametric.h"
#include "risch/partial.h"

/// Integration in a field whose top step is a family, or a curve over one.
/// Raab, Integration of Unspecified Functions and Families of Iterated Integrals, section 4.
namespace risch {

/// Whether the highest step that is not algebraic is a family.
[[nodiscard]] bool ends_in_family(const differential_field& field);

/// As integrate_parametric:  sum of c[i]*f[i] = D(integral).  For a chain this is Raab's algorithm
/// 3, which is complete. A system or a curve may leave a gap.
[[nodiscard]] integrable_space integrate_in_family(const elements& f,
                                                   const differential_field& field);

/// As integrate_partly:  f = D(integral) + sum of remainder.
[[nodiscard]] partial_antiderivative reduce_in_family(const element& f,
                                                      const differential_field& field);

} // namespace risch
