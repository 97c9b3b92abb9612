#pragma once

#include "risch/parametric.h"

namespace risch {

/// Constants c with  sum of c[i]*f[i] = D(integral),  where field is algebraic over a family.
///
/// The variational derivative of a derivative vanishes, which rules combinations out; Olver,
/// Applications of Lie Groups to Differential Equations, chapter 4. The space has a gap if one of
/// the others needs a logarithm on the curve.
[[nodiscard]] integrable_space integrate_on_family_curve(const elements& f,
                                                         const differential_field& field);

} // namespace risch
