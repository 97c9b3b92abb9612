#pragma once

#include "kernel/ball.h"

#include <functional>
#include <string_view>
#include <vector>

namespace risch {

using ball_function = std::function<ball(const std::vector<ball>& arguments)>;

/// Arb's function acb_<name>, with its arguments in Arb's order and each step sized. The table in
/// ball_functions.cpp lists them. Throws std::out_of_range for another name.
[[nodiscard]] const ball_function& arb_function(std::string_view name);

/// The generalised hypergeometric function.
[[nodiscard]] ball hypergeometric_value(const std::vector<ball>& upper,
                                        const std::vector<ball>& lower, const ball& z);

} // namespace risch
