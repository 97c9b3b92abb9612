#pragma once

#include "transform/problem.h"

/// Exact rewritings that bring an integrand to one of the methods for special functions. Each gives
/// nothing where it would change nothing.
namespace risch {

/// gamma_upper(n,z) of a whole order n is exp(-z) times a polynomial.
[[nodiscard]] std::optional<substitution> write_out_gamma(const ex& f, const ex& x);

/// The root of a square such as 1+cos(x) is cos(x/2) times a locally constant factor.
[[nodiscard]] std::optional<substitution> halve_angles(const ex& f, const ex& x);

/// Powers such as (c*x)^m and exp(x)^m are x^m and exp(m*x) times locally constant factors.
[[nodiscard]] std::optional<substitution> free_powers(const ex& f, const ex& x);

/// Powers of rational functions whose product branches at one point only, as sqrt(1+x)/sqrt(1-x^2)
/// does, are one power of a linear function times a rational and a locally constant factor.
[[nodiscard]] std::optional<substitution> merge_branch_points(const ex& f, const ex& x);

/// The linear base of a power such as (c+d*x)^n becomes the variable.
[[nodiscard]] std::optional<substitution> shift_to_branch_point(const ex& f, const ex& x);

/// Beside logarithms and polylogarithms, the square root of one quadratic becomes rational by one
/// of Euler's substitutions.
[[nodiscard]] std::optional<substitution> parametrize_conic(const ex& f, const ex& x);

/// For f = F(v)^k * R(v) * v', where F is a logarithm or a polylogarithm and R is rational of low
/// degree: v is the variable, however R(v) * v' is written.
[[nodiscard]] std::optional<substitution> substitute_argument(const ex& f, const ex& x);

/// u^v = exp(v*log(u)), where both u and v hold x.
[[nodiscard]] std::optional<substitution> write_out_powers(const ex& f, const ex& x);

/// u = 1/(x - p), if all exponents and angles are linear in that.
[[nodiscard]] std::optional<substitution> substitute_reciprocal(const ex& f, const ex& x);

} // namespace risch
