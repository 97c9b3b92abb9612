#pragma once

#include "risch/parametric.h"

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

/// Some constants c with  sum of c[i]*f[i] = D(integral),  where the top step of field is a system.
/// An ansatz of fractions and logarithms removes the members, and what is left is integrated in the
/// field below. The space always has a gap.
[[nodiscard]] integrable_space integrate_in_system(const elements& f,
                                                   const differential_field& field);

/// Constants c with  sum of c[i]*f[i] = D(integral),  where field is algebraic over a family.
///
/// The variational derivative of a derivative vanishes, which rules combinations out; Olver,
/// Applications of Lie Groups to Differential Equations, chapter 4. The space has a gap if one of
/// the others needs a logarithm on the curve.
[[nodiscard]] integrable_space integrate_on_family_curve(const elements& f,
                                                         const differential_field& field);

} // namespace risch
