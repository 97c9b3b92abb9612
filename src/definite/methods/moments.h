#pragma once

#include "definite/task.h"

namespace risch::definite {

/// Powers x^s times polylogarithms from 0 to 1, if integration by parts leads to logarithms alone.
/// Their moments are derivatives of the beta function, and so are written in psi. The value is
/// simplified and checked.
[[nodiscard]] std::optional<evaluation> by_moments(const task& t);

} // namespace risch::definite
