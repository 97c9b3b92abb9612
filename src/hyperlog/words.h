#pragma once

#include <ginac/ginac.h>

#include <functional>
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

/// A linear combination of letters, as pairs of a letter and its coefficient.
using letter_sum = std::vector<std::pair<GiNaC::ex, int>>;

[[nodiscard]] word joined(const GiNaC::ex& first, word rest);

/// G(a,z) * G(b,z) as a sum of words at z.
[[nodiscard]] word_sum shuffle(const word& a, const word& b);

/// G(a,1) * G(b,1) as a sum of words at 1, from their nested sums. Neither may end in 0.
[[nodiscard]] word_sum stuffle(const word& a, const word& b);

/// The word in a new variable, in which dt/(t - a) is the sum that image gives for a.
[[nodiscard]] word_sum pulled_back(const word& w,
                                   const std::function<letter_sum(const GiNaC::ex&)>& image);

/// The word along the path back from 1: G(w,1) = (-1)^weight * G(reflected(w),1).
[[nodiscard]] word reflected(const word& w);

/// The image of w under the homomorphism that sends the word {first} to zero and fixes all words
/// that begin otherwise.
[[nodiscard]] word_sum without_leading(const word& w, const GiNaC::ex& first);

/// G(w,z) as a sum of coefficient * G(v,z) over words v that do not end in 0, given log(z).
[[nodiscard]] word_sum without_trailing_zeros(const word& w, const GiNaC::ex& logarithm);

/// G(w,r) as a sum of words at r/(1+r).
[[nodiscard]] word_sum onto_unit_interval(const word& w);

} // namespace risch::definite
