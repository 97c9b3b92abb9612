#pragma once

#include "transform/problem.h"

/// The methods of the search itself. Each gives nothing where its precondition fails.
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

/// f holds a root_of that passes from one rational function to another: it is written with the
/// signs of their differences, so that the integral is continuous there.
[[nodiscard]] attempt integrate_sorted_roots(const problem& task);

/// The Risch algorithm, with each locally constant expression in the tower of f replaced by its
/// value, if that is the same on the whole line. The critical points of the expression cut the line
/// into intervals, and on each one point tells the value.
[[nodiscard]] attempt decide_with_local_values(const problem& task);

/// The same without the intervals on which an f that is written without I is not real. The answer
/// may fail on those, so f must be the user's whole integrand, and the integral indefinite.
[[nodiscard]] attempt decide_where_real(const problem& task);

/// For f = A*D(t) + B, where D(t) holds the highest member of a family and t is the one before:
///     integral of f = G + integral of (f - DG),  with  dG/dt = A.
/// G is elementary, in the members that the field of f has. Any method may find it, so radicals and
/// special functions of the members are in reach.
/// Campbell, Symbolic Integration of Expressions Involving Unspecified Functions.
[[nodiscard]] attempt integrate_highest_derivative(const problem& task);

/// The same with any G. It may also step up a family: to Li(n+1,u), repeated_integral(f,x,n+1),
/// lgamma(u), or the next index of a function of the user's.
[[nodiscard]] attempt integrate_stepping_up(const problem& task);

/// Whether f holds an arbitrary function. Special functions then help only in the way above.
[[nodiscard]] bool holds_arbitrary_function(const problem& task);

} // namespace risch
