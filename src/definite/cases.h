#pragma once

#include "definite/task.h"

/// Values that depend on a sign. One that is continuous there is written with min and max.
namespace risch::definite {

/// An expression without step that is `above` on the domain `positive`, where s > 0, and `below` on
/// `negative`, where s < 0. Each candidate is tested on both.
[[nodiscard]] std::optional<ex> joined_by_extrema(const ex& s, const ex& above, const ex& below,
                                                  const domain& positive, const domain& negative);

/// The value without step, if it does not jump and that is not much longer; else as it is.
[[nodiscard]] ex without_steps(const ex& value, const domain& known);

/// For several corners that parameters move: the value for each order of the corners and the ends,
/// joined. It is in task.cpp. None if there are too many orders.
[[nodiscard]] std::optional<evaluation> by_orders_of_corners(const task& t);

} // namespace risch::definite
