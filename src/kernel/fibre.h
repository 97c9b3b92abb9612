#pragma once

#include "kernel/modular.h"

namespace risch {

/// Whether the equations f(T) = f(point), for all the functions f, have no solution in the unknowns
/// T but the point itself. Buchberger's algorithm modulo the point's prime; throws gave_up if it
/// grows too large, and bad_reduction at a pole.
[[nodiscard]] bool is_alone_in_fibre(const elements& functions,
                                     const std::vector<variable>& unknowns,
                                     const specialization& point);

} // namespace risch
