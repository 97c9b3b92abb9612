#pragma once

#include "support/names.h"

namespace risch {

enum class check_result { agrees, differs, unknown };

/// Compares dF/dx with f at fixed points: x of both signs and several scales, in one round with
/// positive parameters and in one with parameters of either sign. They must agree where f is real,
/// or, in a round where it is nowhere real, where it is finite. F must be finite there.
/// Without functions that have branches a few points are enough.
/// A left-over integral counts as 0 with its integrand as derivative; functions without values get
/// smooth stand-ins. The result is unknown if no point could be judged. An F with a symbol that f
/// lacks differs.
[[nodiscard]] check_result check_antiderivative(const ex& f, const ex& F, const ex& x);

} // namespace risch
