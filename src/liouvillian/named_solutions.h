#pragma once

#include "domain/domain.h"

namespace risch::liouvillian {

/// A basis of the solutions of f[0]*y + f[1]*y' + f[2]*y'' = 0 for small x > 0, if a factor in y
/// and a power of x for the variable make it the equation of Airy, Bessel, Kummer or Gauss. If only
/// the solutions that are bounded at 0 are wanted, it may span no more than those. Throws
/// needs_sign. The normal forms are those of the DLMF, sections 10.13, 13.14 and 15.11.
[[nodiscard]] std::optional<exvector> named_solutions(const exvector& f, const ex& x,
                                                      const domain& known, bool only_bounded);

} // namespace risch::liouvillian
