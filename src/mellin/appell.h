#pragma once

#include "points/interval.h"

namespace risch::mellin {

/// x^(a-1) * (c - x)^(b-1) times two more powers of linear factors, in x or in a power of it, by
/// Picard's integral for appell_f1. Only for a symbolic exponent: numbers may give an elliptic one.
[[nodiscard]] std::optional<ex> integrate_by_appell(const ex& f, const interval& range,
                                                    const domain& known);

} // namespace risch::mellin
