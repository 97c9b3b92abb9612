#pragma once

#include "risch/algebraic/method.h"
#include "risch/family_rows.h"
#include "risch/partial.h"

namespace risch {

/// As integrate_parametric, for forms that the method takes; the basis is in no special form.
/// Unless it `decides`, only the cheap ways to logarithms are tried.
[[nodiscard]] integrable_space integrate_by(const curve_method& method, const elements& f,
                                            bool decides);

/// As integrate_partly.
[[nodiscard]] partial_antiderivative reduce_by(const curve_method& method, const element& f);

} // namespace risch
