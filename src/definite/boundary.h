#pragma once

#include "definite/task.h"

namespace risch::definite {

/// The integral of F', for use in a relation among integrals that are taken to converge: where that
/// depends on a sign, the sign becomes a condition. At an infinite end a term with an unknown
/// function is written with Infinity in place of x. Raab, Integration of unspecified functions and
/// families of iterated integrals, section 6.
[[nodiscard]] evaluation boundary_terms(const GiNaC::ex& F, const interval& range,
                                        const domain& known);

} // namespace risch::definite
