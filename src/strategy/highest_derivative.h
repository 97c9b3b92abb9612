#pragma once

#include "strategy/methods.h"

/// For f = A*D(t) + B, where D(t) holds the highest member of a family and t is the one before:
///     integral of f = G + integral of (f - DG),  with  dG/dt = A.
/// Any method may find G, so radicals and special functions of the members are in reach.
/// Campbell, Symbolic Integration of Expressions Involving Unspecified Functions.
namespace risch {

/// With an elementary G, in the members that the field of f has.
[[nodiscard]] attempt integrate_highest_derivative(const problem& task);

/// With any G. It may also step up a family: to Li(n+1,u), repeated_integral(f,x,n+1), lgamma(u),
/// or the next index of a function of the user's.
[[nodiscard]] attempt integrate_stepping_up(const problem& task);

/// Whether f holds an arbitrary function. Special functions then help only in the way above.
[[nodiscard]] bool holds_arbitrary_function(const problem& task);

} // namespace risch
