#pragma once

#include "points/interval.h"

namespace risch::contour {

/// The angle slope*x + offset of which all the angles in f are whole multiples, up to constants,
/// where a multiple may be a whole parameter. None if x occurs outside them.
[[nodiscard]] std::optional<ex> base_angle(const ex& f, const ex& x, const domain& known);

/// The integral of a periodic f over whole periods, or between two points about which it is even:
///     (high - low) * the constant term of f in z = exp(I*angle).
/// The terms of f are rational functions of z, times z^n for a whole n, times a function that is
/// analytic inside the circle and one that is analytic outside. If one of those is 1, the constant
/// term is a sum of residues; else it is a convolution of their series. Simple poles on the circle
/// may be allowed, and give the principal value. None if the range does not fit. Throws gave_up or
/// needs_sign.
[[nodiscard]] std::optional<ex> integral_over_circle(const ex& f, const interval& range,
                                                     const domain& known, bool allows_poles);

} // namespace risch::contour
