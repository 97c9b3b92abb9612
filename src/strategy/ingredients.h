#pragma once

#include "support/names.h"

namespace risch {

/// What an integrand is written with, as bits. One walk finds them all, and a method whose
/// ingredient is missing is not asked.
namespace ingredient {
constexpr unsigned sinusoid = 1U << 0U;    ///< a circular or hyperbolic function
constexpr unsigned exponential = 1U << 1U; ///< exp, or a power whose exponent is no number
constexpr unsigned root = 1U << 2U;        ///< also as exp(q*log(u))
constexpr unsigned rare = 1U << 4U;        ///< any function or object but those and log
constexpr unsigned fraction = 1U << 5U;    ///< a number that is not whole, and no half
constexpr unsigned curve = 1U << 3U;       ///< a root, or the inverse of a sinusoid
constexpr unsigned kernel = 1U << 6U;      ///< anything but arithmetic, or a sum beyond its square
} // namespace ingredient

[[nodiscard]] unsigned ingredients_of(const ex& f);

} // namespace risch
