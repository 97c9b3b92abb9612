#include "hyperlog/words.h"

#include "catalog/polylog_word.h"
#include "kernel/rational_form.h"
#include "support/budget.h"

namespace risch::hyperlog {

using namespace GiNaC;

namespace {

word reversed(const word& w) {
    return {w.rbegin(), w.rend()};
}

/// The outermost sum of a word that does not end in 0: its zeros, its letter and what follows.
struct block {
    size_t zeros;
    ex letter;
    word rest;
};

block first_block(const word& w) {
    const auto letter = find_if(w, [](const ex& a) { return !a.is_zero(); });
    return {static_cast<size_t>(letter - w.begin()), *letter, {letter + 1, w.end()}};
}

/// The letters that came before a and b scale those of the other word.
void stuff(const word& a, const word& b, const ex& before_a, const ex& before_b, const word& start,
           int sign, word_sum& total) {
    spend();
    const auto extended = [&](size_t zeros, const ex& letter) {
        word longer = start;
        longer.resize(start.size() + zeros, 0);
        longer.push_back(letter);
        return longer;
    };
    if (a.empty() && b.empty())
        total[start] += sign;
    const auto s = a.empty() ? std::nullopt : std::optional(first_block(a));
    const auto t = b.empty() ? std::nullopt : std::optional(first_block(b));
    if (s)
        stuff(s->rest, b, s->letter, before_b, extended(s->zeros, s->letter * before_b), sign,
              total);
    if (t)
        stuff(a, t->rest, before_a, t->letter, extended(t->zeros, before_a * t->letter), sign,
              total);
    if (s && t)
        stuff(s->rest, t->rest, s->letter, t->letter,
              extended(s->zeros + t->zeros + 1, s->letter * t->letter), -sign, total);
}

/// Appends each riffle of u from i and v from j to the start.
void riffle(const word& u, size_t i, const word& v, size_t j, word& start,
            const std::function<void(const word&)>& visit) {
    if (i == u.size() && j == v.size()) {
        spend();
        visit(start);
    }
    if (i < u.size()) {
        start.push_back(u[i]);
        riffle(u, i + 1, v, j, start, visit);
        start.pop_back();
    }
    if (j < v.size()) {
        start.push_back(v[j]);
        riffle(u, i, v, j + 1, start, visit);
        start.pop_back();
    }
}

} // namespace

word joined(const ex& first, word rest) {
    rest.insert(rest.begin(), first);
    return rest;
}

bool word_order::operator()(const word& a, const word& b) const {
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), ex_is_less());
}

word divided(word w, const ex& divisor) {
    for (ex& letter : w)
        letter = cancelled(letter / divisor);
    return w;
}

void for_each_riffle(const word& u, const word& v, const std::function<void(const word&)>& visit) {
    word start;
    riffle(u, 0, v, 0, start, visit);
}

std::vector<word> lyndon_factors(const word& w) {
    const auto precedes = [](const ex& a, const ex& b) { return a.is_zero() && !b.is_zero(); };
    std::vector<word> factors;
    for (const ex& letter : w) {
        word last{letter};
        while (!factors.empty() &&
               std::lexicographical_compare(factors.back().begin(), factors.back().end(),
                                            last.begin(), last.end(), precedes)) {
            last.insert(last.begin(), factors.back().begin(), factors.back().end());
            factors.pop_back();
        }
        factors.push_back(std::move(last));
    }
    return factors;
}

word_sum stuffle(const word& a, const word& b) {
    word_sum total;
    stuff(a, b, 1, 1, {}, 1, total);
    return total;
}

word_sum pulled_back(const word& w, const std::function<letter_sum(const ex&)>& image) {
    word_sum total{{{}, 1}};
    for (const ex& letter : reversed(w)) {
        const letter_sum firsts = image(letter);
        for (const auto& [rest, coefficient] : std::exchange(total, {})) {
            spend();
            for (const auto& [first, count] : firsts)
                total[joined(first, rest)] += count * coefficient;
        }
    }
    return total;
}

word reflected(const word& w) {
    word mirror = reversed(w);
    for (ex& letter : mirror)
        letter = 1 - letter;
    return mirror;
}

word_sum without_leading(const word& w, const ex& first) {
    const auto other = find_if(w, [&](const ex& a) { return !a.is_equal(first); });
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

word_sum moebius_image(const word& w, int sign) {
    return pulled_back(w, [sign](const ex& a) {
        return a.is_equal(-sign) ? letter_sum{{sign, -1}}
                                 : letter_sum{{cancelled(a / (1 + sign * a)), 1}, {sign, -1}};
    });
}

ex written(const word_sum& words, const ex& z) {
    exvector terms;
    terms.reserve(words.size());
    for (const auto& [w, coefficient] : words)
        terms.push_back(coefficient * hyperlogarithm(w, z));
    return add(terms);
}

} // namespace risch::hyperlog
