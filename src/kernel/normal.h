#pragma once

#include <ginac/ginac.h>

namespace risch {

/// e.normal(). GiNaC's version knows the relations among powers of one base, but cannot be stopped;
/// so a large e is cancelled by the kernel, as a rational function of its atoms.
[[nodiscard]] GiNaC::ex normalised(const GiNaC::ex& e);

/// The list of the numerator and the denominator of that.
[[nodiscard]] GiNaC::ex numerator_and_denominator(const GiNaC::ex& e);

} // namespace risch
