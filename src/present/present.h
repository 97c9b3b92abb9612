#pragma once

#include "field/antiderivative.h"

namespace risch {

/// A small expression equal to a, in the functions that the input used.
[[nodiscard]] ex present(const element& a, const tower& whole);

/// A small expression with the derivative of integral: real where the input was, with arctangents
/// in place of conjugate logarithms. Additive constants are dropped. If the tower holds sines and
/// cosines and tower::is_real, the derivative of integral must be real too.
[[nodiscard]] ex present(const antiderivative& integral, const tower& whole);

struct written_integral {
    ex value;
    ex remainder;
};

/// The same for an integral with a remainder; their real parts are taken together.
[[nodiscard]] written_integral present(const partial_antiderivative& partial, const tower& whole);

/// An expression with the derivative of the sum: logarithms, arctangents and inverse hyperbolic
/// tangents where the roots have real radicals, else a root_sum.
[[nodiscard]] ex present(const conjugate_logarithms& sum, const tower& whole);

} // namespace risch
