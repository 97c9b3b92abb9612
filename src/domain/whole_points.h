#pragma once

#include "support/names.h"

#include <optional>
#include <vector>

namespace risch {

/// Moves points of a chart to nearby ones at which some functions of the coordinates are whole.
/// Each function is solved for one coordinate, in which it must be a Moebius map.
class whole_points {
public:
    whole_points(const exvector& functions, exvector coordinates);

    /// Whether the i-th coordinate is moved.
    [[nodiscard]] bool moves(std::size_t i) const;
    /// None if no such point is found with its positive coordinates positive.
    [[nodiscard]] std::optional<std::vector<numeric>> near(const std::vector<numeric>& point) const;

private:
    struct pivot {
        ex function; ///< in the earlier values, and the coordinates that are not yet solved for
        ex value;    ///< a symbol
        ex coordinate;
        ex solution;
    };
    [[nodiscard]] std::optional<std::vector<numeric>> rounded(exmap point, unsigned far_ones) const;

    exvector coordinates_;
    std::vector<pivot> pivots_;
    bool is_solved_ = true;
};

} // namespace risch
