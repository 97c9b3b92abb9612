#pragma once

#include "kernel/quick_rational.h"
#include "support/meter.h"

#include <cstdint>
#include <optional>

/// The engine for nested integrals of hyperlogarithms; hyperlog/engine/nest.h is its entrance.
namespace risch::hyperlog::engine {

using rational = quick_rational;

/// The number of an interned polynomial, point, word or monomial.
using id = std::uint32_t;

/// One id, or a pair of them.
using key = std::uint64_t;
[[nodiscard]] inline key paired(id high, id low) {
    return key{high} << 32U | low;
}
[[nodiscard]] inline id high_of(key pair) {
    return static_cast<id>(pair >> 32U);
}
[[nodiscard]] inline id low_of(key pair) {
    return static_cast<id>(pair);
}

struct term {
    key of;
    rational times;
};

/// A linear combination. It is collected if its keys ascend and no coefficient is zero.
using combination = meter::vector<term>;

void collect(combination& sum);

/// Appends the terms, and does not collect.
void append(combination& sum, const combination& more, const rational& scale = 1);

/// a + scale * b; all three are collected.
[[nodiscard]] combination added(const combination& a, const combination& b, const rational& scale);

/// Interned words, packed as pairs of a first letter and the rest. The empty word is 0.
class word_table {
public:
    [[nodiscard]] id joined(id letter, id rest);
    [[nodiscard]] id head(id word) const { return high_of(nodes_[word]); }
    [[nodiscard]] id tail(id word) const { return low_of(nodes_[word]); }
    [[nodiscard]] std::size_t size() const { return nodes_.size(); }

    [[nodiscard]] std::vector<id> letters(id word) const;
    template <class Iterator> [[nodiscard]] id spelled(Iterator first, Iterator last, id rest = 0) {
        while (last != first)
            rest = joined(*--last, rest);
        return rest;
    }
    [[nodiscard]] id spelled(const std::vector<id>& letters) {
        return spelled(letters.begin(), letters.end());
    }

    /// Appends the words of the shuffle product.
    void append_shuffle(combination& sum, id u, id v, const rational& scale);

    /// A word that begins with one or ends with zero as a sum of words that have fewer of these
    /// there, given that both letters alone have the value 0. None for other words.
    [[nodiscard]] std::optional<combination> unshuffled(id word, id zero, id one);

private:
    [[nodiscard]] std::size_t slot_of(key node) const;

    meter::vector<key> nodes_{0};
    meter::vector<id> slots_ = meter::vector<id>(256); ///< open addressing; 0 is free
};

} // namespace risch::hyperlog::engine
