#pragma once

#include "present/half_angle.h"
#include "transform/problem.h"
#include "transform/sinusoids.h"

namespace risch::radicals {

/// A change of variable u = forward(x) under which the functions of x in an integrand become
/// rational in u and in at most one root w of a rational function of u. The root stands for an
/// expression in x, such as cos(x) for u = sin(x), so that no branch is ever chosen.
struct chart : change_of_variable {
    struct root {
        ex name;
        ex value;
        ex power;       ///< w^index, written in u
        long index = 0; ///< 0 if there is no w
    };

    exmap images = {}; ///< expressions in x, written in u and w
    root w = {};
    angle theta = {};            ///< of the trigonometric or hyperbolic functions; else 0
    bool is_last_resort = false; ///< it is not needed if another chart has only conics
};

/// u = x, or u = I*x if the radicands are real in that.
[[nodiscard]] chart plain_chart(const ex& f, const problem& task);

/// u = sin, cos, tan or the tangent of the half angle, or their hyperbolic twins, for the largest
/// angle of which those in f are multiples up to constants. None if f has no such angle under a
/// radical.
[[nodiscard]] std::vector<chart> angle_charts(const ex& f, const problem& task);

/// The product e with its whole powers of sin, cos and tan of the angle in the fewest functions.
[[nodiscard]] ex merge_angle_functions(const ex& e, const chart& map);

} // namespace risch::radicals
