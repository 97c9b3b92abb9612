#pragma once

#include "points/interval.h"

namespace risch::maps {

/// The integral of f over ranges, the outermost first, whose ends may hold the outer variables.
struct nest {
    ex f;
    std::vector<interval> ranges;

    /// What is known, with so many of the outer variables in their ranges.
    [[nodiscard]] domain within(const domain& known, std::size_t count) const;
};

/// Nests whose regions make up one region.
using nest_sum = std::vector<nest>;

/// The same region with two neighbouring variables in the other order; the first is given. The ends
/// of the inner one must be monotone in pieces. None if they cannot be inverted or ordered.
[[nodiscard]] std::optional<nest_sum> swapped(const nest& given, std::size_t outer,
                                              const domain& known);

/// With w = slope(x)*y + offset(x) for the inner variable y of the two, as the outer one.
[[nodiscard]] std::optional<nest_sum> by_level_lines(const nest& given, std::size_t outer,
                                                     const ex& w, const domain& known);

/// With the slope y/x of a ray as the outer variable of the two, and the distance along it as the
/// inner one. These are polar coordinates, with the tangent for the angle.
[[nodiscard]] std::optional<nest_sum> by_rays(const nest& given, std::size_t outer,
                                              const domain& known);

} // namespace risch::maps
