#pragma once

#include <cstdint>
#include <vector>

namespace risch {

/// Finds the entries of a vector by their hash values, without an allocation for each.
class hash_index {
public:
    /// The position of the entry for which is_it(position) holds. If there is none, the position
    /// `next` is filed under the hash and returned.
    template <class Test>
    std::size_t find_or_add(std::uint64_t hash, std::size_t next, const Test& is_it) {
        if (2 * count_ >= cells_.size())
            grow();
        const auto key = static_cast<std::uint32_t>((hash * 0x9e3779b97f4a7c15ULL) >> 32U) | 1U;
        cell& found = search(key, is_it);
        if (found.key == 0) {
            found = {key, static_cast<std::uint32_t>(next)};
            ++count_;
        }
        return found.position;
    }

private:
    struct cell {
        std::uint32_t key = 0; ///< odd, unless the cell is free
        std::uint32_t position = 0;
    };

    template <class Test> cell& search(std::uint32_t key, const Test& is_it) {
        for (std::size_t i = key >> 1U;; ++i) {
            cell& here = cells_[i & (cells_.size() - 1)];
            if (here.key == 0 || (here.key == key && is_it(here.position)))
                return here;
        }
    }

    void grow() {
        std::vector<cell> old(cells_.empty() ? 64 : 4 * cells_.size());
        old.swap(cells_);
        for (const cell& entry : old)
            if (entry.key != 0)
                search(entry.key, [](std::size_t /*position*/) { return false; }) = entry;
    }

    std::vector<cell> cells_;
    std::size_t count_ = 0;
};

} // namespace risch
