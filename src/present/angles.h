#pragma once

#include "support/names.h"

#include <optional>

namespace risch {

/// e with the functions of inverse functions worked out, as in sin(2*atan(t)) and exp(3*log(r)),
/// and with multiples of Pi/2 taken out of angles.
[[nodiscard]] ex reduce_angles(const ex& e);

/// The rational with a small denominator that the constant seems to be. This is a guess, which the
/// caller must prove.
[[nodiscard]] std::optional<numeric> nearby_rational(const ex& constant, long largest_denominator);

/// atan(t), as a rational multiple of Pi if it is one.
[[nodiscard]] ex exact_arctangent(const ex& t);

/// The largest integer that is not above the real constant. Throws gave_up if it cannot be told.
[[nodiscard]] numeric floor_of(const ex& constant);

} // namespace risch
