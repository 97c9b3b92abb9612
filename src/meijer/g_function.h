#pragma once

#include "meijer/barnes.h"
#include "meijer/kernel.h"

namespace risch::meijer {

/// A barnes_integral whose slopes are 1 and -1: Meijer's G function.
struct g_function {
    gamma_kernel kernel;
    polar_point argument;
};

/// An integral is factor * g.
struct scaled_g_function {
    ex factor;
    g_function g;
};

/// By a change of scale in s and Gauss's multiplication formula, in the lowest order that these and
/// cancelling allow. None if that order is too high to work with.
[[nodiscard]] std::optional<scaled_g_function> as_g_function(const barnes_integral& integral);

[[nodiscard]] barnes_integral as_integral(const g_function& g);

/// The same integral after the change from s to -s.
[[nodiscard]] g_function mirrored(const g_function& g);

/// z^exponent and log(z), on the sheet of z.
[[nodiscard]] ex power_of(const polar_point& z, const ex& exponent, const domain& known);
[[nodiscard]] ex logarithm_of(const polar_point& z);
/// Whether the phase of z is certainly less than half_turns * Pi in size.
[[nodiscard]] bool has_phase_below(const polar_point& z, const numeric& half_turns,
                                   const domain& known);

/// The sum of the residues at the left poles, continued analytically in the argument, by Slater's
/// theorem. Infinitely many multiple poles are summed only if the kernel is a rational function
/// times a periodic one.
[[nodiscard]] std::optional<ex> by_left_poles(const g_function& g, const domain& known);

/// That sum by contiguous members of the integral_families, and by the residues that the path
/// passes between them.
[[nodiscard]] std::optional<ex> by_named_integrals(const g_function& g, const domain& known);

} // namespace risch::meijer
