#pragma once

#include "definite/task.h"

namespace risch::definite {

/// The integral of an f that is a multiple of an integral, with two of the variables in the other
/// order, or in polar or linear coordinates. By the theorems of Tonelli and Fubini this is allowed
/// if the integrand has one sign, or lies below such a one whose integral is finite; none unless
/// that is proved. If the order of two outer ends is not known, it becomes a condition.
[[nodiscard]] std::optional<evaluation> in_other_coordinates(const task& t);

} // namespace risch::definite
