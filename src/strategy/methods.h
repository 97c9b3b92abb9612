#pragma once

#include "transform/problem.h"

/// Methods that take an integrand apart. Each gives nothing where its precondition fails.
namespace risch {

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

} // namespace risch
