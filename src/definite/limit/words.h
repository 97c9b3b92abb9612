#pragma once

#include <ginac/ginac.h>

#include <map>

/// The shuffle algebra of the words of hyperlogarithms G(word, z); the first letter is outermost.
/// Remiddi and Vermaseren, Harmonic Polylogarithms; Panzer, Feynman Integrals and Hyperlogarithms.
namespace risch::definite {

using word = GiNaC::exvector;

struct word_order {
    bool operator()(const word& a, const word& b) const;
};
/// A linear combination of words.
using word_sum = std::map<word, GiNaC::ex, word_order>;

[[nodiscard]] word_sum shuffle(const word& a, const word& b);

/// The image of w under the homomorphism that sends the word {first} to zero and fixes all words
/// that begin otherwise.
[[nodiscard]] word_sum without_leading(const word& w, const GiNaC::ex& first);

/// G(w,z) as a sum of coefficient * G(v,z) over words v that do not end in 0, given log(z).
[[nodiscard]] word_sum without_trailing_zeros(const word& w, const GiNaC::ex& logarithm);

/// G(w,r) as a sum of words at r/(1+r).
[[nodiscard]] word_sum onto_unit_interval(const word& w);

} // namespace risch::definite
