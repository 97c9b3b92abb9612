#include "hyperlog/engine/combination.h"

#include "support/budget.h"

#include <algorithm>

namespace risch::hyperlog::engine {

void collect(combination& sum) {
    spend(1 + 2 * sum.size());
    const auto precedes = [](const term& a, const term& b) { return a.of < b.of; };
    if (!std::is_sorted(sum.begin(), sum.end(), precedes))
        std::sort(sum.begin(), sum.end(), precedes);
    auto kept = sum.begin();
    for (auto next = sum.begin(); next != sum.end();) {
        term total = std::move(*next);
        for (++next; next != sum.end() && next->of == total.of; ++next)
            total.times += next->times;
        if (!total.times.is_zero())
            *kept++ = std::move(total);
    }
    sum.erase(kept, sum.end());
}

void append(combination& sum, const combination& more, const rational& scale) {
    for (const term& t : more)
        sum.push_back({t.of, t.times * scale});
}

combination added(const combination& a, const combination& b, const rational& scale) {
    spend(1 + a.size() + b.size());
    combination sum;
    sum.reserve(a.size() + b.size());
    auto left = a.begin();
    for (const term& right : b) {
        for (; left != a.end() && left->of < right.of; ++left)
            sum.push_back(*left);
        rational total = right.times * scale;
        if (left != a.end() && left->of == right.of)
            total += left++->times;
        if (!total.is_zero())
            sum.push_back({right.of, std::move(total)});
    }
    sum.insert(sum.end(), left, a.end());
    return sum;
}

std::size_t word_table::slot_of(key node) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = ((node ^ node >> 21U) * 0x9E3779B97F4A7C15U >> 32U) & mask;
    while (slots_[slot] != 0 && nodes_[slots_[slot]] != node)
        slot = (slot + 1) & mask;
    return slot;
}

id word_table::joined(id letter, id rest) {
    const key node = paired(letter, rest);
    id& slot = slots_[slot_of(node)];
    if (slot != 0)
        return slot;
    if (nodes_.size() >> 31U != 0)
        throw gave_up("there are too many words");
    const auto word = static_cast<id>(nodes_.size());
    nodes_.push_back(node);
    slot = word;
    if (2 * nodes_.size() > slots_.size()) {
        slots_.assign(2 * slots_.size(), 0);
        for (id old = 1; old <= word; ++old)
            slots_[slot_of(nodes_[old])] = old;
    }
    return word;
}

std::vector<id> word_table::letters(id word) const {
    std::vector<id> all;
    all.reserve(8);
    for (; word != 0; word = tail(word))
        all.push_back(head(word));
    return all;
}

void word_table::append_shuffle(combination& sum, id u, id v, const rational& scale) {
    if (u == 0 || v == 0) {
        sum.push_back({u + v, scale});
        return;
    }
    // row[j] is the shuffle of what has been taken from the end of u with the last j letters of v.
    const std::vector<id> left = letters(u);
    const std::vector<id> right = letters(v);
    std::vector<combination> row{{{0, scale}}};
    for (auto b = right.rbegin(); b != right.rend(); ++b)
        row.push_back({{joined(*b, low_of(row.back()[0].of)), scale}});
    for (auto a = left.rbegin(); a != left.rend(); ++a)
        for (std::size_t j = 0; j < row.size(); ++j) {
            for (term& t : row[j])
                t.of = joined(*a, low_of(t.of));
            if (j == 0)
                continue;
            const id b = right[right.size() - j];
            for (const term& t : row[j - 1])
                row[j].push_back({joined(b, low_of(t.of)), t.times});
            if (b == *a)
                collect(row[j]);
            else
                spend(row[j].size());
        }
    append(sum, row.back());
}

std::optional<combination> word_table::unshuffled(id word, id zero, id one) {
    std::vector<id> rest = letters(word);
    if (rest.empty() || (rest.front() != one && rest.back() != zero))
        return std::nullopt;
    const id letter = rest.back() == zero ? zero : one;
    rest.erase(letter == zero ? rest.end() - 1 : rest.begin());
    combination product;
    append_shuffle(product, joined(letter, 0), spelled(rest), 1);
    collect(product);
    const auto own =
        std::find_if(product.begin(), product.end(), [&](const term& t) { return t.of == word; });
    return added({{word, 1}}, product, rational(-1) / own->times);
}

} // namespace risch::hyperlog::engine
