#pragma once

#include "kernel/ball.h"

namespace risch {

/// Li(n,z) for a small whole n > 1 and |z| up to about 2, where Arb takes a hundred times as long;
/// else none. It is the series in z or that in log(z): DLMF 25.12.10 and 25.12.12.
[[nodiscard]] std::optional<ball> polylog_by_series(const ball& order, const ball& z);

} // namespace risch
