#pragma once

#include "domain/domain.h"
#include "hyperlog/words.h"

/// The integral from 0 to 1 of a sum of R(y) * G(w,y), whose letters are free of y.
/// Brown, The massless higher-loop two-point function; Panzer, Algorithms for the symbolic
/// integration of hyperlogarithms.
namespace risch::hyperlog {

/// A sum F of the same kind with dF/dy = integrand. Throws gave_up unless the poles are rational.
[[nodiscard]] word_sum primitive_of(word_sum integrand, const ex& y);

/// A letter between 0 and 1, which puts the words on their cuts. Throws gave_up if it cannot tell.
[[nodiscard]] std::optional<ex> letter_on_path(const word_sum& words, const domain& known);

/// The regularised value at y = end, which is 0 or 1; it is the limit if there is one. None if a
/// coefficient has a pole there.
[[nodiscard]] std::optional<ex> value_at_end(const word_sum& words, const ex& y, int end);

} // namespace risch::hyperlog
