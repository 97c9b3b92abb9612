#pragma once

#include "radicals/differential.h"

namespace risch::radicals {

/// A change of variable v = centre + s after which the radicand is s^m times a polynomial in s^k.
struct symmetry {
    element centre;
    long order;
};

[[nodiscard]] symmetry symmetry_of(const root_curve& curve);

/// Splits the differential by the characters of the rotations s -> zeta*s, which loses no
/// elementary integral, and takes each part to the variable s^k. This includes Chebyshev's cases.
[[nodiscard]] std::vector<differential> quotient_parts(algebra& field, const differential& form,
                                                       const symmetry& turn);

} // namespace risch::radicals
