#pragma once

#include "points/interval.h"
#include "support/runner.h"
#include "transform/change_of_variable.h"

#include <string>

namespace risch::definite {

/// A definite integral to do. The integrand is exact and scalar, and the ends are real.
struct task {
    ex f;
    interval range;
    domain known;

    [[nodiscard]] const ex& x() const { return range.x; }
    /// What is known, with x in its range.
    [[nodiscard]] domain inside() const { return known.with_range(range.x, range.low, range.high); }
};

/// The value of an integral, where the conditions hold throughout the range.
struct evaluation {
    ex value;
    std::string method;
    exvector conditions = {};
    /// Whether the method left a point open on which quadrature must pronounce.
    bool needs_confirmation = false;

    /// Adds the integral over another part, or of another term.
    void add(const evaluation& part);
    void require(const ex& condition);
};

/// It is proved that the integral diverges.
struct divergence : conclusive {
    divergence(const ex& x, const ex& point);
    ex point;
};

/// A change of variable with an inverse, under which the integral over a range is
///     direction * (the integral of map.pushed(f) from low to high).
struct change_of_range {
    change_of_variable map;
    ex low;
    ex high;
    int direction = 1;

    [[nodiscard]] task pushed(const task& t) const;
    /// Solves the new task. Its conditions and the point of its divergence are told in x.
    [[nodiscard]] evaluation solved(const task& t,
                                    const std::function<evaluation(const task&)>& solver) const;
};

/// One expression that is above where s is positive, and below where it is negative.
[[nodiscard]] ex joined_cases(const ex& s, const ex& above, const ex& below, const task& positive,
                              const task& negative);

/// A small expression for a value of the integral.
[[nodiscard]] ex simplified_value(const ex& value, const task& source);

/// The value, simplified and checked against quadrature. Throws gave_up, needs_sign or divergence.
[[nodiscard]] evaluation solve(const task& given);

/// Compares the value with quadrature, at several values of the parameters if there are any. Throws
/// gave_up if they differ, if the value needs a confirmation that cannot be had, or if no
/// parameters are found that meet its conditions; divergence if it is clear why there are none.
void cross_check(const task& given, const evaluation& found);

/// Whether quadrature finds a value for the integral, at one choice of its parameters.
[[nodiscard]] bool converges_numerically(const task& given);

} // namespace risch::definite
