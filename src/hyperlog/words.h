#pragma once

#include "support/names.h"

#include <functional>
#include <map>

/// The shuffle algebra of the words of hyperlogarithms G(word, z); the first letter is outermost.
/// Remiddi and Vermaseren, Harmonic Polylogarithms; Panzer, Feynman Integrals and Hyperlogarithms.
namespace risch::hyperlog {

/// The letters, as catalog/polylog_word.h reads them from a call.
using word = exvector;

struct word_order {
    bool operator()(const word& a, const word& b) const;
};
/// A linear combination of words.
template <class Coefficient> using word_combination = std::map<word, Coefficient, word_order>;
using word_sum = word_combination<ex>;

/// A linear combination of letters, as pairs of a letter and its coefficient.
using letter_sum = std::vector<std::pair<ex, int>>;

[[nodiscard]] word joined(const ex& first, word rest);

/// The letters over a common divisor: G(w,z) = G(divided(w,c),z/c), unless w ends in 0.
[[nodiscard]] word divided(word w, const ex& divisor);

/// Visits each word that keeps the letters of u, and those of v, in their order.
void for_each_riffle(const word& u, const word& v, const std::function<void(const word&)>& visit);

/// The shuffle product: G(u,z) * G(v,z) is the sum of G(w,z) over the riffles w of u and v.
/// Ree, Lie elements and an algebra associated with shuffles.
template <class Coefficient>
[[nodiscard]] word_combination<Coefficient> shuffle(const word_combination<Coefficient>& a,
                                                    const word_combination<Coefficient>& b) {
    word_combination<Coefficient> total;
    for (const auto& [u, left] : a)
        for (const auto& [v, right] : b)
            for_each_riffle(u, v, [&, scale = left * right](const word& w) { total[w] += scale; });
    return total;
}
[[nodiscard]] inline word_sum shuffle(const word& u, const word& v) {
    return shuffle(word_sum{{u, 1}}, word_sum{{v, 1}});
}

/// The Lyndon words, never ascending, that make up a word in zero and one other, greater letter.
/// Their shuffle product holds the word, and otherwise only smaller ones.
/// Radford, A natural ring basis for the shuffle algebra.
[[nodiscard]] std::vector<word> lyndon_factors(const word& w);

/// G(a,1) * G(b,1) as a sum of words at 1, from their nested sums. Neither may end in 0.
[[nodiscard]] word_sum stuffle(const word& a, const word& b);

/// The word in a new variable, in which dt/(t - a) is the sum that image gives for a.
[[nodiscard]] word_sum pulled_back(const word& w,
                                   const std::function<letter_sum(const ex&)>& image);

/// The word along the path back from 1: G(w,1) = (-1)^weight * G(reflected(w),1).
[[nodiscard]] word reflected(const word& w);

/// The image of w under the homomorphism that sends the word {first} to zero and fixes all words
/// that begin otherwise.
[[nodiscard]] word_sum without_leading(const word& w, const ex& first);

/// G(w,z) as a sum of coefficient * G(v,z) over words v that do not end in 0, given log(z).
[[nodiscard]] word_sum without_trailing_zeros(const word& w, const ex& logarithm);

/// G(w,r) as a sum of words at r/(1+sign*r): the sign 1 takes the half line to the unit interval,
/// and -1 takes it back.
[[nodiscard]] word_sum moebius_image(const word& w, int sign);

/// The sum of coefficient * G(w,z).
[[nodiscard]] ex written(const word_sum& words, const ex& z);

} // namespace risch::hyperlog
