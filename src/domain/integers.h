#pragma once

#include "domain/domain.h"

namespace risch {

/// e, rewritten by what is known to be whole: periods and half periods leave the arguments of exp,
/// sin, cos and tan, and the powers of -1 in a product become one, with a reduced exponent. So
/// sin(n*Pi) is 0, cos(n*Pi) is (-1)^n, and (-1)^(2*n) is 1.
[[nodiscard]] ex resolve_integers(const ex& e, const domain& known);

/// (-1)^e for a whole e, with the exponent reduced.
[[nodiscard]] ex alternating_sign(const ex& e, const domain& known);

} // namespace risch
