#pragma once

#include "domain/domain.h"

namespace risch {

/// The open range of x. Its ends ascend wherever their order is known, and may be infinite.
struct interval {
    ex x;
    ex low;
    ex high;

    [[nodiscard]] bool is_bounded() const {
        return infinite_sign(low) == 0 && infinite_sign(high) == 0;
    }
    [[nodiscard]] bool is_whole_line() const {
        return infinite_sign(low) != 0 && infinite_sign(high) != 0;
    }
};

enum class place { inside, at_an_end, outside, unknown };

[[nodiscard]] place place_of(const ex& point, const interval& range, const domain& known);

/// A point inside: a short rational, if the ends are numbers.
[[nodiscard]] ex point_inside(const interval& range, const domain& known);

} // namespace risch
