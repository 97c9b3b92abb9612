#pragma once

#include "risch/antiderivative.h"

namespace risch {

struct partial_antiderivative {
    antiderivative integral;
    elements remainder; ///< terms that stay apart because they stand at different poles or powers
};

/// Integrates as much of f as the reductions reach, and proves nothing:
///     f = D(integral) + sum of remainder.
[[nodiscard]] partial_antiderivative integrate_partly(const element& f,
                                                      const differential_field& field);

} // namespace risch
