#pragma once

#include "field/antiderivative.h"

namespace risch {

/// Integrates as much of f as the reductions reach, and proves nothing:
///     f = D(integral) + sum of remainder.
[[nodiscard]] partial_antiderivative integrate_partly(const element& f,
                                                      const differential_field& field);

} // namespace risch
