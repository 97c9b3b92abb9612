#pragma once

#include "curve/cyclic_curve.h"
#include "kernel/linear_algebra.h"

/// Upper bounds on the dimension of the space of constants c for which the integral of
///     sum of c[i]*forms[i] * dx
/// is elementary, on a connected curve over the constants. The forms have at most simple poles.
///
/// Such a form is a combination of du/u. Modulo a good prime p that does not divide the orders of
/// the divisors, it is fixed by the f-th power of the Cartier operator once its poles are rational
/// over the field of p^f elements; and p divides no such order if that power fixes no form of the
/// first kind. Serre, Sur la topologie des variétés algébriques en caractéristique p, section 11.
namespace risch {

/// For forms[i] = multiples[i] * z.
[[nodiscard]] size_t elementary_dimension_bound(const cyclic_curve& curve,
                                                const elements& multiples);

/// For traces[i][j] the trace of forms[i] * w[j] down to base.
[[nodiscard]] size_t elementary_dimension_bound(const curve_model& curve,
                                                const element_matrix& traces,
                                                const differential_field& base);

} // namespace risch
