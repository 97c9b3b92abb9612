#pragma once

#include "transform/problem.h"

/// The methods that are changes of variable. Each gives nothing where its precondition fails.
namespace risch {

/// f = g(a + b*x).
[[nodiscard]] attempt substitute_linear(const problem& task);

/// x*f = g(x^k), for a rational or symbolic k.
[[nodiscard]] attempt substitute_power(const problem& task);

/// f = g(exp(a + b*x)) with a g that is not rational.
[[nodiscard]] attempt substitute_exponential(const problem& task);

/// f = g(u) * du/dx for a subexpression u.
[[nodiscard]] attempt substitute_subexpression(const problem& task);

/// f = g(sin(a + b*x), cos(a + b*x)), or hyperbolic: Bioche's rules, else the half tangent.
[[nodiscard]] attempt substitute_trigonometric(const problem& task);

/// The change of variable theta = kernel, for an inverse function of x: asin, acos, atan, their
/// hyperbolic twins, log or lambert_w. It turns
///     f dx  into  g(theta) dtheta,
/// where g holds exponentials or sines of theta. Radicals and powers of x become such functions
/// too, times symbols that stand for locally constant factors.
/// None if the argument of the kernel cannot be solved for x.
[[nodiscard]] std::optional<substitution> invert(const ex& f, const ex& kernel, const ex& x);

/// f holds one call w = lambert_w(u), and u = w*exp(w) can be solved for x. Then the field of f is
/// elementary over the rational functions of w, and the integral in w decides that of f.
[[nodiscard]] attempt substitute_lambert_w(const problem& task);

/// Rates such as 0.1234 and 1.7, in exponents or angles, whose common measure is tiny: they stand
/// as parameters.
[[nodiscard]] attempt substitute_long_numbers(const problem& task);

/// task.solve_by(step), with the value tidied.
[[nodiscard]] integration solve_and_tidy(const problem& task, const substitution& step);

} // namespace risch
