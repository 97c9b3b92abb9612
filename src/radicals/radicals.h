#pragma once

#include "transform/problem.h"

#include <optional>

namespace risch {

/// Integrates by changes of variable and by reduction on the curves of single roots, for an
/// integrand that holds a radical in x or an inverse trigonometric or hyperbolic function.
/// The result is solved or impossible; none if no method applies.
[[nodiscard]] attempt integrate_radicals(const problem& task);

/// The same for an integrand that holds a radical in trigonometric or hyperbolic functions.
[[nodiscard]] attempt integrate_roots_of_sinusoids(const problem& task);

/// The parallel method: one linear system for an antiderivative of a guessed shape. It proves
/// nothing. Norman and Moore, Implementing the New Risch Integration Algorithm; Bronstein,
/// Symbolic Integration I, chapter 10.
[[nodiscard]] attempt integrate_parallel(const problem& task);

} // namespace risch
