#pragma once

#include "radicals/chart.h"

#include <optional>

/// The methods behind integrate_radicals. Each returns a solution or a proof, or else none, and
/// may throw gave_up.
namespace risch::radicals {

/// For f = sum of a[k]*T^k with a[k] algebraic in one of the charts, and with at most one function
/// T, whose derivative is algebraic there: integration by parts from the highest power down, each
/// product of radicals on its own curve. The chart with the simplest curves is tried first.
[[nodiscard]] attempt integrate_in_charts(const problem& task, const std::vector<chart>& charts);

/// For f = g * (a product of radicals that is rational in a chart, up to a locally constant
/// factor).
[[nodiscard]] attempt integrate_perfect_power(const problem& task,
                                              const std::vector<chart>& charts);

/// For f = g * (a root of a power of a linear function): the root is a power of that function times
/// a factor that jumps at its zero. The integral is made to vanish there, so that it is continuous.
[[nodiscard]] attempt integrate_across_jump(const problem& task);

/// For f with a root of L^2 inside a sum or a function, for a real linear L: by cases, as abs(L).
[[nodiscard]] attempt integrate_as_absolute_value(const problem& task);

/// For f = a*h, where a is algebraic in one of the charts and h'/h is rational there: for each
/// product of radicals y in a, the rational s with (s*y*h)' = (that term of f).
[[nodiscard]] attempt integrate_hyperexponential(const problem& task,
                                                 const std::vector<chart>& charts);

/// t = the root of a Moebius function of x, or of a power of x.
[[nodiscard]] attempt substitute_linear_root(const problem& task);

/// Euler's t = a*x + sqrt(Q) for a quadratic Q whose root stands inside another root or function.
[[nodiscard]] attempt substitute_euler(const problem& task);

/// Charts whose variable is the radicand of a nested root.
[[nodiscard]] std::vector<chart> nested_charts(const problem& task);

/// Exponentials, sines and cosines of multiples of inverse functions, as the radicals that they
/// are.
[[nodiscard]] attempt unmask_radicals(const problem& task);

/// t = an inverse trigonometric or hyperbolic function of a Moebius function of x.
[[nodiscard]] attempt substitute_inverse(const problem& task);

/// An inverse function with a locally constant derivative, such as atanh(tanh(x)) or asin(cos(x)),
/// is a linear function with locally constant coefficients.
[[nodiscard]] attempt substitute_straight_inverse(const problem& task);

} // namespace risch::radicals
