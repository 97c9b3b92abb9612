#pragma once

#include "transform/problem.h"

namespace risch {

/// The Risch algorithm, with each locally constant expression in the tower of f replaced by its
/// value, if that is the same on all intervals where f is real. The critical points of f and of the
/// expression cut the line into intervals, and on each one point tells the value. So the answer
/// holds only where f itself is real, and f must be the user's whole integrand.
[[nodiscard]] attempt decide_with_local_values(const problem& task);

} // namespace risch
