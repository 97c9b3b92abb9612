#pragma once

#include <ginac-risch/families.h>

#include "support/names.h"

/// Raab, Integration of Unspecified Functions and Families of Iterated Integrals, section 5.
namespace risch {

/// Theorem 15: the t[i] with D(t[i]) = w[i] are algebraically independent over a field exactly if
/// no constant combination of the w[i] has an integral in it. The field is that of w and base.
[[nodiscard]] independence_result test_primitives(const exvector& w, const exvector& base,
                                                  const ex& x);

/// Corollary 16, for D(t[0]) = a[0] and D(t[j]) = a[j]*t[j-1]. With b[i][i] = 1 and
/// D(b[i][j]) = -a[j+1]*b[i][j+1], the sum over j of b[i][j]*t[j] is a primitive of b[i][0]*a[0].
/// Where the field of a and base lacks a b[i][j], theorem 15 is applied over a larger one.
[[nodiscard]] independence_result test_iterated_integrals(const exvector& a, const exvector& base,
                                                          const ex& x);

} // namespace risch
