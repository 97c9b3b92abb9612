#pragma once

#include "numeric/fast_complex.h"

namespace risch {

/// G(letters, y), by power series along the segment from 0 to y. A letter on the segment is passed
/// on the side that gives G({a},y) = log(1-y/a). None if y is zero or one of the letters.
/// The series are cut off by an estimate, with a wide margin.
[[nodiscard]] std::optional<fast_complex> word_value(const std::vector<fast_complex>& letters,
                                                     const fast_complex& y, long bits);
[[nodiscard]] std::optional<ball> word_value(const std::vector<ball>& letters, const ball& y,
                                             long bits);

} // namespace risch
