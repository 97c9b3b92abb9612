#pragma once

#include "transform/problem.h"

namespace risch {

/// Integrates a polynomial in a primitive F, such as erf(x) or log(x), from the highest power down:
///     integral of a F^k = A F^k + c F^(k+1)/(k+1) - k integral of A F' F^(k-1),
/// where the integral of a is A + c F. For k > 0 it is sought in the inner class. If F is special,
/// A may bring no new special function, since that would only trade one for another.
/// Knowles, Integration of a Class of Transcendental Liouvillian Functions with Error-Functions.
[[nodiscard]] std::optional<ex> integrate_by_parts(const problem& task, const ex& F,
                                                   answer_class inner);

/// Integrates P * Li(n,z) * dz/z for any order n, where P is a polynomial in a logarithm of z:
///     integral of P dLi(n+1,z) = P Li(n+1,z) - integral of Li(n+1,z) dP.
[[nodiscard]] std::optional<ex> integrate_by_raising_order(const ex& f, const ex& polylog,
                                                           const ex& x);

/// Integrates g * gamma_upper(s,z), where z is linear and the integral of g is a sum of c[k] * z^k:
///     sum of c[k] * (z^k * gamma_upper(s,z) - gamma_upper(s+k,z)).
/// Reduced to one order, these terms would be longer and cancel badly in floating point.
[[nodiscard]] std::optional<ex> integrate_by_raising_gamma(const ex& f, const ex& x);

} // namespace risch
