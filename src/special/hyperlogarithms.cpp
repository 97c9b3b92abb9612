#include "special/hyperlogarithms.h"

#include "catalog/polylog_word.h"
#include "hyperlog/shuffle.h"
#include "present/compact.h"
#include "special/log_products.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch {

using GiNaC::ex;

namespace {

/// Up to this weight each Lyndon word in zero and one other letter is a Nielsen polylogarithm.
constexpr size_t highest_classical_weight = 4;

/// Whether the word is a polynomial in log, Li and S.
bool is_classical(const elements& word) {
    std::set<element> letters(word.begin(), word.end());
    letters.erase(element());
    return letters.size() <= 1 && word.size() <= highest_classical_weight;
}

class word_integrator {
public:
    word_integrator(const polylog_integrand& integrand, const real_samples& samples,
                    term_sum& answer)
        : integrand_(integrand), line_(*integrand.line), answer_(answer), y_(line_.t()) {
        long highest = 0;
        for (const polylog_function& f : integrand.functions) {
            if (f.argument && f.weight > highest && is_moebius(*f.argument)) {
                highest = f.weight;
                y_ = *f.argument;
            }
        }
        // The letters absorb a constant factor, unless it would change a logarithm at the end.
        const auto ends_in_zero = [](const polylog_function& f) {
            return f.argument && f.letters.back().is_zero();
        };
        const bool may_scale =
            std::none_of(integrand.functions.begin(), integrand.functions.end(), ends_in_zero);
        if (may_scale && line_.ratio(y_, line_.t()))
            y_ = line_.t();
        // GiNaC has values of G only for a positive argument.
        is_rescaled_ = has_imaginary_unit(compact(y_));
        if (may_scale && !is_rescaled_ && samples.prefer_negated(compact(y_)))
            y_ = -y_;
        y_written_ = compact(y_);
        for (const polylog_function& f : integrand.functions)
            words_.push_back(words_of(f));
    }

    void integrate(const function_form& simple) {
        for (const auto& [m, form] : simple)
            add_integral(m, {{{}, 1}}, form);
        std::vector<std::tuple<element, ex, elements>> terms;
        while (!pending_.empty()) {
            const auto next = pending_.extract(std::prev(pending_.end()));
            const function_powers& m = next.key().second;
            const ex factor = integrand_.value_of(m);
            for (const auto& [word, coefficient] : next.mapped())
                if (!coefficient.is_zero())
                    terms.emplace_back(coefficient, factor, word);
            for (const auto& [lower, form] : integrand_.differential_of(m))
                add_integral(lower, next.mapped(), -form);
        }
        const bool are_classical = std::all_of(terms.begin(), terms.end(), [](const auto& term) {
            return is_classical(std::get<elements>(term));
        });
        for (const auto& [coefficient, factor, word] : terms) {
            if (are_classical)
                add_in_lyndon_words(coefficient, factor, word);
            else
                add_word(coefficient, factor, word);
        }
    }

private:
    [[nodiscard]] bool is_moebius(const element& z) const {
        const auto [top, bottom] = as_fraction(z, line_.coordinate());
        return std::max(top.degree(), bottom.degree()) == 1;
    }

    /// The function in words of y, where that is exact on every branch.
    [[nodiscard]] std::optional<word_sum> words_of(const polylog_function& f) const {
        if (f.argument) {
            const auto scale = line_.ratio(*f.argument, y_);
            if (!scale || (f.letters.back().is_zero() && !scale->is_one()))
                return std::nullopt;
            elements letters = f.letters;
            for (element& a : letters)
                a /= *scale;
            return word_sum{{letters, f.sign}};
        }
        word_sum words{{{}, f.offset}};
        for (const polylog_part& part : f.parts) {
            elements letters(static_cast<size_t>(f.weight));
            if (const auto last = line_.ratio(y_, part.z))
                letters.back() = *last;
            else
                return std::nullopt;
            words[letters] -= part.coefficient;
        }
        if (f.offset.is_zero())
            words.erase(elements{});
        return f.parts.empty() ? std::nullopt : std::optional(words);
    }

    /// Notes that the integral of m * words * form starts with (what is left of m) * longer words.
    void add_integral(function_powers m, word_sum words, const element& form) {
        if (form.is_zero())
            return;
        for (size_t i = 0; i < m.size(); ++i)
            for (; words_[i] && m[i] > 0; --m[i])
                words = shuffle(words, *words_[i]);
        word_sum& longer = pending_[{weight_of(m, integrand_.functions), m}];
        for (const auto& [a, residue] : line_.residues(form)) {
            const auto first = line_.value_at(y_, a);
            if (!first)
                continue;
            for (const auto& [word, coefficient] : words) {
                elements extended{*first};
                extended.insert(extended.end(), word.begin(), word.end());
                longer[extended] += coefficient * residue;
            }
        }
    }

    /// Before a word is rescaled, its last zeros come out as logarithms.
    void add_word(const element& coefficient, const ex& factor, const elements& word) {
        if (!is_rescaled_ || !word.back().is_zero() || word.size() == 1) {
            answer_.add(coefficient, factor * value_of(word));
            return;
        }
        const elements start(word.begin(), word.end() - 1);
        word_sum product = shuffle({{start, 1}}, {{elements{0}, 1}});
        const element share = coefficient / product.extract(word).mapped();
        add_word(share, factor * log(y_written_), start);
        for (const auto& [other, count] : product)
            add_word(-share * count, factor, other);
    }

    void add_in_lyndon_words(const element& coefficient, const ex& factor, const elements& word) {
        word_sum product{{{}, 1}};
        ex value = factor;
        for (const elements& part : lyndon_factors(word)) {
            product = shuffle(product, {{part, 1}});
            value *= value_of(part);
        }
        const element share = coefficient / product.extract(word).mapped();
        answer_.add(share, value);
        for (const auto& [smaller, count] : product)
            add_in_lyndon_words(-share * count, factor, smaller);
    }

    /// G(word, y), or the classical function that it is.
    [[nodiscard]] ex value_of(const elements& word) const {
        spend(200);
        const auto length = static_cast<long>(word.size());
        const element& last = word.back();
        const long repeats =
            std::find_if(word.rbegin(), word.rend(), [&](const element& a) { return a != last; }) -
            word.rbegin();
        const ex z = last.is_zero() ? y_written_ : compact(y_ / last);
        if (repeats == length)
            return sized_pow(log(last.is_zero() ? z : 1 - z), length) /
                   factorial(GiNaC::numeric(length));

        const auto zeros = std::count(word.begin(), word.end(), element());
        if (!last.is_zero() && zeros + repeats == length)
            return (repeats % 2 == 0 ? 1 : -1) * (repeats == 1
                                                      ? classical_polylog(length, z)
                                                      : GiNaC::S(ex(zeros), ex(repeats), z));
        GiNaC::exvector letters;
        letters.reserve(word.size());
        for (const element& a : word)
            letters.push_back(compact(is_rescaled_ ? a / y_ : a));
        return hyperlogarithm(letters, is_rescaled_ ? 1 : y_written_);
    }

    const polylog_integrand& integrand_;
    projective_line& line_;
    term_sum& answer_;
    element y_;
    ex y_written_;
    bool is_rescaled_ = false; ///< G(word, y) is written as G(word/y, 1)
    std::vector<std::optional<word_sum>> words_;
    std::map<std::pair<long, function_powers>, word_sum> pending_;
};

} // namespace

void add_hyperlogarithms(const function_form& simple, const polylog_integrand& integrand,
                         const real_samples& samples, term_sum& answer) {
    if (!simple.empty())
        word_integrator(integrand, samples, answer).integrate(simple);
}

} // namespace risch
