#pragma once

#include "risch/parametric.h"

/// Integration in a field whose top generator is algebraic. Trager, Integration of Algebraic
/// Functions; Bronstein, Integration of Elementary Functions.
namespace risch {

/// As integrate_parametric:  sum of c[i]*f[i] = D(integral).
[[nodiscard]] integrable_space integrate_on_curve(const elements& f,
                                                  const differential_field& field);

/// As integrate_partly:  f = D(integral) + sum of remainder.
[[nodiscard]] partial_antiderivative reduce_on_curve(const element& f,
                                                     const differential_field& field);

} // namespace risch
