#pragma once

#include "support/names.h"

#include <vector>

namespace risch {

/// sin(angle)^sines * cos(angle)^cosines, or the same in sinh and cosh, for a linear angle.
struct sinusoid_power {
    ex angle;
    ex slope;
    long sines = 0;
    long cosines = 0;
};

struct weighted_angle {
    numeric weight;
    ex angle;
    ex slope;
};

/// The sum of weight * sin(angle), or that of weight * cos(angle).
struct harmonic_sum {
    bool is_of_sines = false;
    std::vector<weighted_angle> terms;
};

/// The product of the powers, whose exponents are not negative, by Euler's formula.
[[nodiscard]] harmonic_sum in_harmonics(const std::vector<sinusoid_power>& powers,
                                        bool is_hyperbolic, const ex& x);

} // namespace risch
