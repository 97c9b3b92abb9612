#pragma once

#include "catalog/record.h"

namespace risch {

enum class elliptic_kind { first, second, third };

/// Whether e calls elliptic_f, elliptic_e or elliptic_pi.
[[nodiscard]] bool is_incomplete_elliptic(const ex& e);

/// Such a call by those with the parameter 1/m, which are regular where 1 - m*sin(phi)^2 vanishes.
/// The amplitude is real, within Pi/2 of periods*Pi and on that side of it. DLMF section 19.7(ii).
[[nodiscard]] ex by_reciprocal_parameter(const ex& call, const numeric& periods, int side);

/// An enclosure of Legendre's integral, for the arguments (phi, m) or (n, phi, m). A real part of
/// phi that cannot be told from an odd multiple of Pi/2 counts as that: the arcsine of a number
/// above 1 lies there, on a cut, and rounding must not choose the side.
/// DLMF section 19.25(i); Carlson, Numerical Computation of Real or Complex Elliptic Integrals.
[[nodiscard]] ball elliptic_value(elliptic_kind kind, const ball_arguments& a);

/// The same in C, as risch_elliptic(kind, n, phi, m) with the kind 1, 2 or 3.
extern const char* const elliptic_in_c;

} // namespace risch
