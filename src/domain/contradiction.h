#pragma once

#include <stdexcept>
#include <string>

namespace risch {

/// No values of the parameters meet the assumptions.
struct contradictory_assumptions : std::invalid_argument {
    explicit contradictory_assumptions(const std::string& cause)
        : std::invalid_argument("the assumptions contradict each other: " + cause) {}
};

} // namespace risch
