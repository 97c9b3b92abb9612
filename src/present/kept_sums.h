#pragma once

#include "field/tower.h"

namespace risch {

/// The transcendental variable that stands for value, which is added to the ring and to main if
/// new.
[[nodiscard]] element display_variable(ring& variables, const ex& value, variable_set& main);

/// Writes elements in powers of the sums that the input has, such as c+d*x or a+b*log(x), where
/// that is smaller than powers of the generators.
class sum_keeper {
public:
    explicit sum_keeper(const tower& whole) : whole_(whole) {}

    [[nodiscard]] ex write(const element& a, variable_set main);

private:
    /// A sum that is linear in v, and what it stands for.
    struct line {
        variable v;
        element sum;
        ex value;
    };
    [[nodiscard]] const std::vector<line>& lines();
    [[nodiscard]] element in_powers_of(const element& a, const line& kept,
                                       variable_set& main) const;

    const tower& whole_;
    std::optional<std::vector<line>> lines_;
};

} // namespace risch
