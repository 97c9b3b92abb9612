#pragma once

#include "present/half_angle.h"

namespace risch {

/// An antiderivative in the symbol u = tan(theta/2), rewritten in theta with the same derivative.
/// With `half_is_natural`, the user wrote theta/2, so that its sine and cosine may appear too.
[[nodiscard]] GiNaC::ex undo_tangent(const GiNaC::ex& integral, const GiNaC::ex& u,
                                     const angle& theta, bool half_is_natural);

} // namespace risch
