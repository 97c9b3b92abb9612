#pragma once

#include "strategy/problem.h"

#include <optional>

/// The general methods among which the dispatcher chooses. Each gives nothing where its
/// precondition fails, and may throw gave_up.
namespace risch {

using attempt = std::optional<integration>;

/// f = P(x) * L^n with L linear and the polynomial P of low degree beside n: P in powers of L.
[[nodiscard]] attempt integrate_linear_power(const problem& task);

/// f = w(x) * a product of many powers of a + b*x^k with parameters: partial fractions of that
/// product, whose coefficients stay products.
[[nodiscard]] attempt integrate_linear_factors(const problem& task);

/// Terms one by one, and together those that fail alone.
[[nodiscard]] attempt integrate_sum(const problem& task);
/// A product with a sum among its factors, term by term.
[[nodiscard]] attempt integrate_distributed(const problem& task);

/// f holds abs, csgn or step of u: the integrals for u > 0 and u < 0, joined continuously.
[[nodiscard]] attempt integrate_by_sign(const problem& task);

/// Rates such as 0.1234 and 1.7, in exponents or angles, whose common measure is tiny: they stand
/// as parameters.
[[nodiscard]] attempt integrate_with_long_numbers(const problem& task);

/// f = g(a + b*x).
[[nodiscard]] attempt substitute_linear(const problem& task);
/// x*f = g(x^k), for a rational or symbolic k.
[[nodiscard]] attempt substitute_power(const problem& task);
/// f = g(exp(a + b*x)) with a g that is not rational.
[[nodiscard]] attempt substitute_exponential(const problem& task);
/// f = g(u) * du/dx for a subexpression u.
[[nodiscard]] attempt substitute_kernel(const problem& task);
/// f = g(sin(a + b*x), cos(a + b*x)), or hyperbolic: Bioche's rules, else the half tangent.
[[nodiscard]] attempt substitute_trigonometric(const problem& task);

/// The Risch algorithm in the tower of f.
[[nodiscard]] attempt decide(const problem& task);
/// The same for each value of the signs, such as sqrt(x^2)/x, that the tower of f holds.
[[nodiscard]] attempt decide_by_signs(const problem& task);

/// The integral of f from that of g, for f = g(value) * d(value)/dx. A proof carries over, so x
/// must be an elementary function of value.
[[nodiscard]] integration undo_substitution(const integration& inner, const GiNaC::ex& u,
                                            const GiNaC::ex& value, const problem& task);

/// The value of e at a point if that is real and finite; else 0.
[[nodiscard]] GiNaC::ex finite_value(const GiNaC::ex& e, const GiNaC::ex& x,
                                     const GiNaC::ex& point);

/// The slope of e if e is linear in x as it is written.
[[nodiscard]] std::optional<GiNaC::ex> linear_slope(const GiNaC::ex& e, const GiNaC::ex& x);

/// Whether e holds a function of x that is not elementary.
[[nodiscard]] bool has_special_function(const GiNaC::ex& e, const GiNaC::ex& x);

} // namespace risch
