#pragma once

#include "curve/cyclic_curve.h"
#include "risch/algebraic/method.h"

/// The logarithmic part of h*z on a cyclic curve, for h in k(t). Conjugation multiplies each
/// residue r by a root of unity, so the work is done on the twisted curve of z/r, over the field of
/// r^n.
namespace risch {

/// Takes away each family of residues whose places form a divisor of small finite order. If it
/// `decides`, it also looks for a family that is independent of the others and has infinite order.
[[nodiscard]] matched_residues match_radical_residues(const cyclic_curve& curve, const element& h,
                                                      bool decides);

} // namespace risch
