#pragma once

#include "transform/problem.h"

#include <optional>

namespace risch {

/// An antiderivative with special functions, for a problem that the elementary methods left.
[[nodiscard]] attempt integrate_special(const problem& task);

/// An integrand with G, H or S in it, or a long sum with polylogarithms, term by term. The tower of
/// such a sum would be too high for the Risch algorithm, and its answer is seldom elementary.
/// Nothing unless the problem allows special functions.
[[nodiscard]] attempt integrate_hyperlogarithms(const problem& task);

/// A sum of gamma_upper of several orders, which is better than the answer of the Risch algorithm
/// in one order. Nothing unless the problem allows special functions.
[[nodiscard]] attempt integrate_gamma_multiple(const problem& task);

} // namespace risch
