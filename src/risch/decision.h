#pragma once

#include "domain/domain.h"
#include "risch/integration.h"

namespace risch {

/// The Risch algorithm in the tower of f: an elementary F with dF/dx = f, or a proof that there is
/// none on the domain. Bronstein, Symbolic Integration I, chapter 5.
/// Locally constant expressions, such as sqrt(x^2)/x, are taken to have the known values, which
/// must be theirs throughout the domain.
[[nodiscard]] integration decide(const ex& f, const ex& x, const domain& where,
                                 const exmap& known = {});

/// The same for each value that the signs in the tower of f can take on the domain; nothing if it
/// has none.
[[nodiscard]] attempt decide_by_signs(const ex& f, const ex& x, const domain& where);

} // namespace risch
