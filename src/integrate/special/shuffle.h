#pragma once

#include "kernel/element.h"

namespace risch {

/// A linear combination of words, each of which stands for G(word, y).
using word_sum = std::map<elements, element>;

/// The shuffle product: G(u,y) * G(v,y) is the sum of G(w,y) over the riffles w of u and v.
/// Ree, Lie elements and an algebra associated with shuffles.
[[nodiscard]] word_sum shuffle(const word_sum& a, const word_sum& b);

} // namespace risch
