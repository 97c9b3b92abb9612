#include "definite/limit/words.h"

#include "definite/signs/rational_form.h"
#include "support/budget.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

word joined(const ex& letter, word rest) {
    rest.insert(rest.begin(), letter);
    return rest;
}

word reversed(const word& w) {
    return {w.rbegin(), w.rend()};
}

} // namespace

bool word_order::operator()(const word& a, const word& b) const {
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), ex_is_less());
}

word_sum shuffle(const word& a, const word& b) {
    spend();
    if (a.empty() || b.empty())
        return {{a.empty() ? b : a, 1}};
    word_sum total;
    for (const auto& [rest, count] : shuffle({a.begin() + 1, a.end()}, b))
        total[joined(a[0], rest)] += count;
    for (const auto& [rest, count] : shuffle(a, {b.begin() + 1, b.end()}))
        total[joined(b[0], rest)] += count;
    return total;
}

word_sum without_leading(const word& w, const ex& first) {
    const auto other =
        std::find_if(w.begin(), w.end(), [&](const ex& a) { return !a.is_equal(first); });
    if (other == w.begin())
        return {{w, 1}};
    word_sum total;
    if (other != w.end())
        for (const auto& [rest, count] : shuffle({w.begin(), other}, {other + 1, w.end()}))
            total[joined(*other, rest)] = (other - w.begin()) % 2 == 0 ? count : -count;
    return total;
}

word_sum without_trailing_zeros(const word& w, const ex& logarithm) {
    word_sum total;
    word rest = reversed(w);
    ex scale = 1;
    for (int k = 1;; ++k) {
        for (const auto& [v, count] : without_leading(rest, 0))
            total[reversed(v)] += count * scale;
        if (rest.empty() || !rest.front().is_zero())
            return total;
        rest.erase(rest.begin());
        scale *= logarithm / k;
    }
}

word_sum onto_unit_interval(const word& w) {
    word_sum total{{{}, 1}};
    for (const ex& letter : reversed(w)) {
        word_sum longer;
        for (const auto& [rest, coefficient] : total) {
            spend();
            longer[joined(1, rest)] -= coefficient;
            if (!letter.is_equal(-1))
                longer[joined(cancelled(letter / (1 + letter)), rest)] += coefficient;
        }
        total = std::move(longer);
    }
    return total;
}

} // namespace risch::definite
