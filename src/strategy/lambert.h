#pragma once

#include "strategy/methods.h"

namespace risch {

/// f holds one call w = lambert_w(u), and u = w*exp(w) can be solved for x. Then the field of f is
/// elementary over the rational functions of w, and the integral in w decides that of f.
[[nodiscard]] attempt substitute_lambert_w(const problem& task);

} // namespace risch
