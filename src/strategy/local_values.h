#pragma once

#include "transform/problem.h"

namespace risch {

/// The Risch algorithm, with each locally constant expression in the tower of f replaced by its
/// value, if that is the same on the whole line. The critical points of the expression cut the line
/// into intervals, and on each one point tells the value.
[[nodiscard]] attempt decide_with_local_values(const problem& task);

/// The same without the intervals on which an f that is written without I is not real. The answer
/// may fail on those, so f must be the user's whole integrand, and the integral indefinite.
[[nodiscard]] attempt decide_where_real(const problem& task);

} // namespace risch
