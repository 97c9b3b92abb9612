#pragma once

#include "definite/task.h"

namespace risch::definite {

/// Compares the value with quadrature, at several values of the parameters if there are any. Throws
/// gave_up if they differ, or if the value needs a confirmation that cannot be had.
void cross_check(const task& given, const evaluation& found);

/// Whether quadrature finds a value for the integral, at one choice of its parameters.
[[nodiscard]] bool converges_numerically(const task& given);

} // namespace risch::definite
