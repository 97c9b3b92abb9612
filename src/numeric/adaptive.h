#pragma once

#include "numeric/accurate.h"
#include "numeric/quadrature_rules.h"
#include "numeric/range_machine.h"

/// Quadrature by bisection, the piece with the largest error first. A piece is settled by the range
/// of its values, by Gauss's rule with a proved error, or at an end by a bound on its growth. Only
/// where none of these can be had, a rule with an estimated error serves, once balls over subranges
/// show no mass that its samples would miss.
namespace risch::definite {

/// A function of one variable, as a range_machine gives it.
class path_function {
public:
    virtual ~path_function() = default;
    /// An integral inside it is wanted to `goal` bits.
    [[nodiscard]] virtual ball at(const ball& x, long bits, long goal) = 0;
    [[nodiscard]] virtual view over(const ball& range, long bits) = 0;
    [[nodiscard]] virtual ball near(const ball& box) = 0;
};

/// The integral towards a singular or infinite end.
struct end_rule {
    /// From the end plus this offset, or from this point to infinity. Empty if it diverges.
    std::function<ball(const ball& start)> remainder;
    bool falls_exponentially = false;
};

struct path_end {
    computable place; ///< the direction, if it is infinite
    bool is_infinite = false;
    std::function<std::optional<end_rule>()> rule = nullptr; ///< asked for only if it is needed
};

/// The integral along a segment or a ray, times a sign. It starts at a finite point.
struct stretch {
    path_function* f;
    path_end from;
    path_end to;
    int sign = 1;
};

/// A place inside a stretch where the values stay unbounded however it is narrowed.
struct singular_spot {
    ball place;
};

/// Balls are too wide beside a singular end, since terms cancel there.
struct crowded_end {};

struct adaptive_settings {
    bool estimates_ends = true; ///< it costs a tenth of bounding them, or less at many digits
    long spot_depth = 24;       ///< how often a piece is halved before it counts as such a spot
};

/// The sum over the stretches, with its error in the ball. None if the goal is not reached.
/// Throws singular_spot, and crowded_end unless ends are estimated.
[[nodiscard]] std::optional<estimate> adaptive_integral(const std::vector<stretch>& stretches,
                                                        const quadrature_goal& goal,
                                                        const adaptive_settings& settings);

} // namespace risch::definite
