#pragma once

#include "integrate/antiderivative.h"

namespace risch {

/// A small expression equal to a, in the functions that the input used.
[[nodiscard]] GiNaC::ex present(const element& a, const tower& whole);

/// A small expression with the derivative of integral: real where the input was, with arctangents
/// in place of conjugate logarithms. Additive constants are dropped.
[[nodiscard]] GiNaC::ex present(const antiderivative& integral, const tower& whole);

} // namespace risch
