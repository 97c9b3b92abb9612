#pragma once

#include "kernel/element.h"

namespace risch {

/// A linear combination of words, each of which stands for G(word, y).
using word_sum = std::map<elements, element>;

/// The shuffle product: G(u,y) * G(v,y) is the sum of G(w,y) over the riffles w of u and v.
/// Ree, Lie elements and an algebra associated with shuffles.
[[nodiscard]] word_sum shuffle(const word_sum& a, const word_sum& b);

/// The Lyndon words, never ascending, that make up a word in zero and one other, greater letter.
/// Their shuffle product holds the word, and otherwise only smaller ones.
/// Radford, A natural ring basis for the shuffle algebra.
[[nodiscard]] std::vector<elements> lyndon_factors(const elements& word);

} // namespace risch
