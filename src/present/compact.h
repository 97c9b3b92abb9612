#pragma once

#include "kernel/ring.h"

namespace risch {

/// A small expression for a: factored, or collected in the main variables, whichever is smaller.
[[nodiscard]] ex compact(const element& a, const variable_set& main = {});

/// Whether a is worth writing, as a rival to a form of this size of the same function. A term of
/// the numerator takes over two parts, unless it factors; and then the other form is short too.
[[nodiscard]] inline bool may_be_smaller(const element& a, long size) {
    return 9 * (a.numerator().term_count() - 1) < 4 * size;
}

} // namespace risch
