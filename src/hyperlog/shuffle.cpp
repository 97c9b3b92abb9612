#include "hyperlog/shuffle.h"

#include "support/budget.h"

namespace risch {

namespace {

/// Appends each riffle of u from i and v from j to the word so far.
void riffle(const elements& u, size_t i, const elements& v, size_t j, elements& word,
            const element& coefficient, word_sum& result) {
    if (i == u.size() && j == v.size()) {
        spend();
        result[word] += coefficient;
    }
    if (i < u.size()) {
        word.push_back(u[i]);
        riffle(u, i + 1, v, j, word, coefficient, result);
        word.pop_back();
    }
    if (j < v.size()) {
        word.push_back(v[j]);
        riffle(u, i, v, j + 1, word, coefficient, result);
        word.pop_back();
    }
}

} // namespace

word_sum shuffle(const word_sum& a, const word_sum& b) {
    word_sum result;
    elements word;
    for (const auto& [u, left] : a)
        for (const auto& [v, right] : b)
            riffle(u, 0, v, 0, word, left * right, result);
    return result;
}

std::vector<elements> lyndon_factors(const elements& word) {
    const auto precedes = [](const element& a, const element& b) {
        return a.is_zero() && !b.is_zero();
    };
    std::vector<elements> factors;
    for (const element& a : word) {
        elements last{a};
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

} // namespace risch
