#pragma once

#include "support/names.h"

/// What the decimals in the input stand for. One that is within a few units in the last place of a
/// short rational is that rational, be the last place its own or that of a double. The others are
/// long: they stand for measured or irrational numbers.
namespace risch {

[[nodiscard]] bool has_decimals(const ex& e);

/// An expression in which each long decimal is a short multiple of a power of a positive parameter.
/// Decimals such as c, 2*c, 1/c and c^2 share one, so rounding does not move a singular point.
struct decimal_reading {
    ex general;
    exmap values; ///< of the parameters: rationals; empty if all decimals are short
    ex exact;     ///< general at those values
};
[[nodiscard]] decimal_reading read_decimals(const ex& e);

} // namespace risch
