#pragma once

#include "kernel/ball.h"

#include <vector>

namespace risch {

using balls = std::vector<ball>;
using ball_matrix = std::vector<balls>; ///< a list of rows

/// dY/dt = (at_origin/t + the sum of matrices[i] * rates[i]/(1 - rates[i]*t)) * Y.
struct fuchsian_system {
    ball_matrix at_origin;
    balls rates;
    std::vector<ball_matrix> matrices;
};

/// The first entry of Y(1), for the solution that `near_origin` gives where each |rate*t| is at
/// most 1/2. The path passes below the poles between 0 and 1, so that a rate above 1 counts as a
/// limit from below. The result is not finite if a rate may be 1 or lies across that cut.
/// It takes Taylor steps, and bounds each tail by Cauchy's method of majorants.
[[nodiscard]] ball continued_to_one(const fuchsian_system& system,
                                    const std::function<balls(const ball& t)>& near_origin);

/// A bound from above for |z|.
[[nodiscard]] double upper_size(const ball& z);

/// z with an error of up to 2^exponent in each part, or only in the real one.
[[nodiscard]] ball with_error(const ball& z, double exponent, bool is_real);

} // namespace risch
