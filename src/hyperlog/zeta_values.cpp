#include "hyperlog/zeta_values.h"

#include "catalog/polylog_word.h"
#include "kernel/linear_algebra.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::hyperlog {

using namespace GiNaC;

namespace {

/// The words whose letters are zero and the roots of unity of one order.
struct family {
    int order;
    size_t highest_weight; ///< the linear system has some 300 unknowns there

    [[nodiscard]] exvector letters() const {
        const exvector all{0, 1, -1, I, -I};
        return {all.begin(), all.begin() + 1 + order};
    }

    [[nodiscard]] bool holds(const word& w) const {
        const exvector alphabet = letters();
        const exset allowed(alphabet.begin(), alphabet.end());
        return w.size() <= highest_weight &&
               all_of(w, [&](const ex& a) { return allowed.count(a) != 0; });
    }

    /// The deepest words come first, so that they are the ones to be eliminated.
    [[nodiscard]] std::vector<word> convergent_words(size_t weight) const {
        std::vector<word> words{{}};
        for (size_t i = 0; i < weight; ++i)
            for (const word& start : std::exchange(words, {}))
                for (const ex& letter : letters())
                    if ((i > 0 || !letter.is_equal(1)) && (i + 1 < weight || !letter.is_zero()))
                        words.emplace_back(start).push_back(letter);
        const auto zeros = [](const word& w) {
            return count_if(w, [](const ex& a) { return a.is_zero(); });
        };
        std::reverse(words.begin(), words.end());
        std::stable_sort(words.begin(), words.end(),
                         [&](const word& a, const word& b) { return zeros(a) < zeros(b); });
        return words;
    }
};

constexpr family families[] = {{1, 10}, {2, 6}, {4, 3}};

/// The word of -Li(weight, 1/letter).
word classical_word(size_t weight, const ex& letter) {
    word w(weight, 0);
    w.back() = letter;
    return w;
}

ex parity_of(const word& w) {
    return w.size() % 2 == 0 ? 1 : -1;
}

const word_sum& table_of(const family& kind, size_t weight);

class relation_system {
public:
    relation_system(const family& kind, size_t weight)
        : kind_(kind), weight_(weight), words_(kind.convergent_words(weight)) {
        for (const word& w : words_)
            columns_.emplace(w, columns_.size());
        name_constants();
        add_double_shuffles();
        add_dualities();
        add_distributions();
    }

    word_sum solution() {
        for (elements& row : rows_)
            row.resize(words_.size() + constants_.size());
        exvector meanings;
        word_sum values;
        for (const word& w : words_)
            values[w] = meanings.emplace_back(hyperlogarithm(w, 1));
        meanings.insert(meanings.end(), constants_.begin(), constants_.end());
        const std::vector<size_t> pivots = row_reduce(rows_);
        for (size_t i = 0; i < pivots.size() && pivots[i] < words_.size(); ++i) {
            ex value = 0;
            for (size_t j = pivots[i] + 1; j < meanings.size(); ++j)
                if (!rows_[i][j].is_zero())
                    value -= rows_[i][j].to_rational() * meanings[j];
            values[words_[pivots[i]]] = value;
        }
        return values;
    }

private:
    /// Adds the equation: combination = value.
    void relate(const word_sum& combination, const ex& value) {
        elements row(words_.size());
        for (const auto& [w, count] : combination)
            if (!count.is_zero())
                row[columns_.at(w)] = element(ex_to<numeric>(count));
        for (const ex& term : terms_of(sized_expand(value))) {
            numeric scale = 1;
            for (const ex& part : factors_of(term))
                scale *= is_exactly_a<numeric>(part) ? ex_to<numeric>(part) : 1;
            if (scale.is_zero())
                continue;
            subtract(row, scale.real(), term / scale);
            subtract(row, scale.imag(), I * term / scale);
        }
        rows_.push_back(std::move(row));
    }

    void subtract(elements& row, const numeric& scale, const ex& constant) {
        if (scale.is_zero())
            return;
        const size_t column = words_.size() + index_of(constant, constants_);
        if (!is_among(constant, constants_))
            constants_.push_back(constant);
        row.resize(std::max(row.size(), column + 1));
        row[column] -= element(scale);
    }

    void name_constants() {
        const ex n = static_cast<long>(weight_);
        const ex half = numeric(1, 2);
        if (weight_ == 1) {
            for (const word& w : words_)
                relate({{w, 1}},
                       w[0].is_equal(-1) ? ex(log(ex(2))) : log(ex(2)) / 2 + w[0] * Pi / 4);
            return;
        }
        relate({{classical_word(weight_, 1), -1}}, zeta(n));
        if (kind_.order > 1 && weight_ > 3)
            relate({{reflected(classical_word(weight_, 2)), -pow(-1, n)}}, Li(n, half));
        if (kind_.order == 4 && weight_ == 2)
            relate({{classical_word(2, I), 1}, {classical_word(2, -I), -1}}, 2 * I * Catalan);
        if (kind_.order == 4 && weight_ == 3)
            relate({{reflected(classical_word(3, 1 - I)), 1},
                    {reflected(classical_word(3, 1 + I)), -1}},
                   Li(3, half + I / 2) - Li(3, half - I / 2));
    }

    void add_double_shuffles() {
        for (size_t part = 1; 2 * part <= weight_; ++part) {
            const word_sum& right = table_of(kind_, weight_ - part);
            for (const word& u : kind_.convergent_words(part))
                for (const word& v : kind_.convergent_words(weight_ - part)) {
                    const ex product = table_of(kind_, part).at(u) * right.at(v);
                    relate(shuffle(u, v), product);
                    relate(stuffle(u, v), product);
                }
        }
        if (weight_ == 1)
            return;
        for (const word& v : kind_.convergent_words(weight_ - 1)) {
            word_sum difference = shuffle({1}, v); // the divergent words cancel
            for (const auto& [w, count] : stuffle({1}, v))
                difference[w] -= count;
            relate(difference, 0);
        }
    }

    /// By t -> 1 - t, or by t -> (1 - t)/(1 + t), which permutes the fourth roots of unity, zero
    /// and infinity.
    void add_dualities() {
        const auto image = [&](const ex& a) -> letter_sum {
            if (kind_.order == 1)
                return {{1 - a, 1}};
            return a.is_equal(-1) ? letter_sum{{-1, -1}}
                                  : letter_sum{{(1 - a) / (1 + a), 1}, {-1, -1}};
        };
        for (const word& w : words_) {
            word_sum difference = pulled_back({w.rbegin(), w.rend()}, image);
            difference[w] -= parity_of(w);
            relate(difference, 0);
        }
    }

    /// By t -> t^2.
    void add_distributions() {
        const auto image = [](const ex& a) -> letter_sum {
            const ex root = a.is_equal(-1) ? I : a;
            return {{root, 1}, {-root, 1}};
        };
        if (kind_.order == 1)
            return;
        for (const word& w : family{kind_.order / 2, weight_}.convergent_words(weight_)) {
            word_sum difference = pulled_back(w, image);
            difference[w] -= 1;
            relate(difference, 0);
        }
    }

    const family& kind_;
    size_t weight_;
    std::vector<word> words_;
    std::map<word, size_t, word_order> columns_;
    exvector constants_; ///< the columns after those of the words
    element_matrix rows_;
};

const word_sum& table_of(const family& kind, size_t weight) {
    static std::map<std::pair<int, size_t>, word_sum> tables;
    const std::pair key(kind.order, weight);
    if (tables.count(key) == 0)
        tables.emplace(key, relation_system(kind, weight).solution());
    return tables.at(key);
}

std::optional<ex> looked_up(const word& w) {
    if (w.empty())
        return 1;
    const word mirror = reflected(w);
    for (const family& kind : families) {
        if (kind.holds(w))
            return table_of(kind, w.size()).at(w);
        if (kind.holds(mirror))
            return parity_of(w) * table_of(kind, w.size()).at(mirror);
    }
    return std::nullopt;
}

} // namespace

std::optional<ex> zeta_value(const word& w) {
    if (auto value = looked_up(w))
        return value;
    if (any_of(w, [](const ex& a) { return a.is_equal(numeric(1, 2)); }))
        return std::nullopt;
    const auto at_half = [](word part) {
        for (ex& letter : part)
            letter *= 2;
        return looked_up(part);
    };
    ex total = 0;
    for (auto cut = w.begin();; ++cut) {
        const word outer(w.begin(), cut);
        const auto second = at_half(reflected(outer));
        const auto first = second ? at_half({cut, w.end()}) : std::nullopt;
        if (!first)
            return std::nullopt;
        total += parity_of(outer) * *second * *first;
        if (cut == w.end())
            return sized_expand(total);
    }
}

} // namespace risch::hyperlog
