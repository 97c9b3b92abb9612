#pragma once

#include "strategy/search.h"

/// The second round of the search: answers in elliptic, hypergeometric and Bessel's functions. It
/// begins only when the first has failed on the whole integrand, so the simplest class wins.
namespace risch {

/// find_integral with special functions, and then the second round.
[[nodiscard]] integration find_integral_in_any_class(const ex& f, const ex& x, validity wanted);

/// The second round alone. It returns only what passed the numerical check of the derivative.
[[nodiscard]] attempt find_higher_integral(const ex& f, const ex& x);

} // namespace risch
