#pragma once

#include "transform/problem.h"

namespace risch {

/// The change of variable theta = kernel, for an inverse function of x: asin, acos, atan, their
/// hyperbolic twins, log or lambert_w. It turns
///     f dx  into  g(theta) dtheta,
/// where g holds exponentials or sines of theta. Radicals and powers of x become such functions
/// too, times symbols that stand for locally constant factors.
/// None if the argument of the kernel cannot be solved for x.
[[nodiscard]] std::optional<substitution> invert(const GiNaC::ex& f, const GiNaC::ex& kernel,
                                                 const GiNaC::ex& x);

/// The x at which w takes the value, if w is a Moebius function of x.
[[nodiscard]] std::optional<GiNaC::ex> solve_moebius(const GiNaC::ex& w, const GiNaC::ex& x,
                                                     const GiNaC::ex& value);

} // namespace risch
