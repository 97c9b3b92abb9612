#pragma once

#include "hyperlog/engine/fractions.h"

namespace risch::hyperlog::engine {

/// A rational function times a combination of words. Feynman integrals have many words and few
/// different coefficients, so nearly all work is on whole numbers.
struct summand {
    fraction coefficient;
    combination words; ///< collected
};
using function = std::vector<summand>;

/// With one summand for all coefficients that differ by a number; its scale is one.
[[nodiscard]] function merged(function f, fraction_field& field);

/// The same with linearly independent combinations. So it is empty if each word has the
/// coefficient zero, and each pole of a coefficient is one of some word's.
[[nodiscard]] function compressed(function f, fraction_field& field);

[[nodiscard]] std::size_t term_count(const function& f);

} // namespace risch::hyperlog::engine
