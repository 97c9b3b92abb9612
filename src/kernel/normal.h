#pragma once

#include "support/names.h"

namespace risch {

/// e.normal(). GiNaC's version knows the relations among powers of one base, but cannot be stopped;
/// so a large e is cancelled by the kernel, as a rational function of its atoms.
[[nodiscard]] ex normalised(const ex& e);

/// The list of the numerator and the denominator of that.
[[nodiscard]] ex numerator_and_denominator(const ex& e);

} // namespace risch
