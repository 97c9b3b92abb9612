#pragma once

#include "definite/task.h"

namespace risch::definite {

/// A small expression for the value of the integral: without I if it is real, with logarithms and
/// arctangents gathered, and with the signs of the parameters used.
[[nodiscard]] GiNaC::ex simplified_value(const GiNaC::ex& value, const task& source);

} // namespace risch::definite
