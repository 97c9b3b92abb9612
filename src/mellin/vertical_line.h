#pragma once

#include "domain/domain.h"

namespace risch::mellin {

/// The integral over all real x of exponentials and sinusoids times a quotient of the
/// tgamma(a + I*k*x) with rational k, which is a Mellin-Barnes integral as it stands. By the
/// reflection formula, cosh(Pi*k*x) and sinh(Pi*k*x) count among those. Throws needs_sign.
[[nodiscard]] std::optional<ex> integrate_along_vertical(const ex& f, const ex& x,
                                                         const domain& known);

} // namespace risch::mellin
