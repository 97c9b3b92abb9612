#pragma once

#include "field/antiderivative.h"

namespace risch {

/// An expression with the derivative of the sum: logarithms, arctangents and inverse hyperbolic
/// tangents where the roots have real radicals, else a root_sum.
[[nodiscard]] GiNaC::ex present(const conjugate_logarithms& sum, const tower& whole);

} // namespace risch
