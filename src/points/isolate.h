#pragma once

#include "points/interval.h"

/// Zeros by ball arithmetic. Moore, Interval Analysis.
namespace risch {

/// Whether neither g nor the range holds a parameter.
[[nodiscard]] bool is_numerical(const ex& g, const interval& range, const domain& known);

/// A ball that holds g at the point, or throughout the range; not finite if there is none.
[[nodiscard]] ball enclosure_at(const ex& g, const ex& x, const ex& point, const domain& known);
[[nodiscard]] ball enclosure_on(const ex& g, const interval& range, const domain& known);

/// Integers between which the real u stays in the range.
[[nodiscard]] std::optional<std::pair<numeric, numeric>>
value_range(const ex& u, const interval& range, const domain& known);

enum class forbidden { zero, zero_and_negatives };

/// True only if g takes no forbidden value in the closed range.
[[nodiscard]] bool keeps_away(const ex& g, const interval& range, const domain& known,
                              forbidden values);

/// The zeros inside the range of a smooth real g without parameters: by bisection, or between the
/// zeros of its derivative. Those with no closed form are named in known.
[[nodiscard]] std::optional<exvector> isolate_zeros(const ex& g, const interval& range,
                                                    domain& known);

} // namespace risch
