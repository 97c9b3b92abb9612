#pragma once

#include "definite/guarded/guard.h"
#include "domain/domain.h"

/// Guards for values that were found for whole parameters.
namespace risch::definite {

/// Whether a condition or a pole of tgamma may exclude some whole values of the parameters.
[[nodiscard]] bool fails_for_some_integer(const guard& parts, const domain& known);

/// The conditions u - 1 != 0 for each zeta(u) in the form, unless they are known to hold. GiNaC
/// keeps zeta(1), so a factor that vanishes there would give 0 without an error.
[[nodiscard]] exvector away_from_zeta_poles(const ex& form, const domain& known);

/// The assumptions as conditions: integer(n) and w > 0.
[[nodiscard]] exvector assumptions_of(const domain& known);

/// Adds those that bear on the source, and that its parameters are real.
void add_assumptions(guard& parts, const domain& known);

/// What the conditions of such a guard still say once some symbols have values. Nothing, for
/// another guard, or if they contradict each other.
[[nodiscard]] domain assumptions_left(const guard& parts, const exmap& values);

} // namespace risch::definite
