#include "hyperlog/word_integrator.h"

#include "catalog/polylog_word.h"
#include "hyperlog/words.h"
#include "present/compact.h"
#include "support/budget.h"
#include "support/expression.h"

namespace risch::hyperlog {

namespace {

/// Up to this weight each Lyndon word in zero and one other letter is a Nielsen polylogarithm.
constexpr size_t highest_classical_weight = 4;

/// With constants of the integrand's field as coefficients.
using field_words = word_combination<element>;

/// Whether the word is a polynomial in log, Li and S.
bool is_classical(const word& w) {
    exset letters(w.begin(), w.end());
    letters.erase(0);
    return letters.size() <= 1 && w.size() <= highest_classical_weight;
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
        const bool may_scale = none_of(integrand.functions, ends_in_zero);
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
        std::vector<std::tuple<element, ex, word>> terms;
        bool are_classical = true;
        while (!pending_.empty()) {
            const auto next = pending_.extract(std::prev(pending_.end()));
            const function_powers& m = next.key().second;
            const ex factor = integrand_.value_of(m);
            for (const auto& [w, coefficient] : next.mapped())
                if (!coefficient.is_zero()) {
                    terms.emplace_back(coefficient, factor, w);
                    are_classical = are_classical && is_classical(w);
                }
            for (const auto& [lower, form] : integrand_.differential_of(m))
                add_integral(lower, next.mapped(), -form);
        }
        for (const auto& [coefficient, factor, w] : terms) {
            if (are_classical)
                add_in_lyndon_words(coefficient, factor, w);
            else
                add_word(coefficient, factor, w);
        }
    }

private:
    [[nodiscard]] bool is_moebius(const element& z) const {
        const auto [top, bottom] = as_fraction(z, line_.coordinate());
        return std::max(top.degree(), bottom.degree()) == 1;
    }

    /// The letter of a value of y.
    const ex& letter_at(const element& point) {
        if (letters_.count(point) == 0)
            points_.emplace(letters_.emplace(point, compact(point)).first->second, point);
        return letters_.at(point);
    }

    /// The function in words of y, where that is exact on every branch.
    [[nodiscard]] std::optional<field_words> words_of(const polylog_function& f) {
        if (f.argument) {
            const auto scale = line_.ratio(*f.argument, y_);
            if (!scale || (f.letters.back().is_zero() && !scale->is_one()))
                return std::nullopt;
            word w;
            for (const element& a : f.letters)
                w.push_back(letter_at(a / *scale));
            return field_words{{w, f.sign}};
        }
        field_words words;
        for (const polylog_part& part : f.parts) {
            const auto last = line_.ratio(y_, part.z);
            if (!last)
                return std::nullopt;
            word w(static_cast<size_t>(f.weight), letter_at(0));
            w.back() = letter_at(*last);
            words[w] -= part.coefficient;
        }
        if (!f.offset.is_zero())
            words[{}] = f.offset;
        return f.parts.empty() ? std::nullopt : std::optional(words);
    }

    /// Notes that the integral of m * words * form starts with (what is left of m) * longer words.
    void add_integral(function_powers m, field_words words, const element& form) {
        if (form.is_zero())
            return;
        for (size_t i = 0; i < m.size(); ++i)
            for (; words_[i] && m[i] > 0; --m[i])
                words = shuffle(words, *words_[i]);
        field_words& longer = pending_[{weight_of(m, integrand_.functions), m}];
        for (const auto& [a, residue] : line_.residues(form))
            if (const auto first = line_.value_at(y_, a))
                for (const auto& [w, coefficient] : words)
                    longer[joined(letter_at(*first), w)] += coefficient * residue;
    }

    /// Before a word is rescaled, its last zeros come out as logarithms.
    void add_word(const element& coefficient, const ex& factor, const word& w) {
        for (const auto& [v, count] :
             is_rescaled_ ? without_trailing_zeros(w, 1) : word_sum{{w, 1}}) {
            const ex logarithms =
                v.size() == w.size() ? 1 : sized_pow(log(y_written_), w.size() - v.size());
            answer_.add(coefficient * element(ex_to<numeric>(count)),
                        factor * logarithms * (v.empty() ? 1 : value_of(v)));
        }
    }

    void add_in_lyndon_words(const element& coefficient, const ex& factor, const word& w) {
        field_words product{{{}, 1}};
        ex value = factor;
        for (const word& part : lyndon_factors(w)) {
            product = shuffle(product, field_words{{part, 1}});
            value *= value_of(part);
        }
        const element share = coefficient / product.extract(w).mapped();
        answer_.add(share, value);
        for (const auto& [smaller, count] : product)
            add_in_lyndon_words(-share * count, factor, smaller);
    }

    /// G(w,y), or the classical function that it is.
    [[nodiscard]] ex value_of(word w) const {
        spend(200);
        const auto length = static_cast<long>(w.size());
        const ex last = w.back();
        const long repeats =
            std::find_if(w.rbegin(), w.rend(), [&](const ex& a) { return !a.is_equal(last); }) -
            w.rbegin();
        const ex z = last.is_zero() ? y_written_ : compact(y_ / points_.at(last));
        if (repeats == length)
            return sized_pow(log(last.is_zero() ? z : 1 - z), length) / factorial(numeric(length));

        const auto zeros = count_if(w, std::mem_fn(&ex::is_zero));
        if (!last.is_zero() && zeros + repeats == length)
            return (repeats % 2 == 0 ? 1 : -1) * (repeats == 1
                                                      ? classical_polylog(length, z)
                                                      : GiNaC::S(ex(zeros), ex(repeats), z));
        if (!is_rescaled_)
            return hyperlogarithm(w, y_written_);
        for (ex& letter : w)
            letter = compact(points_.at(letter) / y_);
        return hyperlogarithm(w, 1);
    }

    const polylog_integrand& integrand_;
    projective_line& line_;
    term_sum& answer_;
    element y_;
    ex y_written_;
    bool is_rescaled_ = false; ///< G(word, y) is written as G(word/y, 1)
    std::map<element, ex> letters_;
    std::map<ex, element, ex_is_less> points_; ///< of the letters
    std::vector<std::optional<field_words>> words_;
    std::map<std::pair<long, function_powers>, field_words> pending_;
};

} // namespace

void add_hyperlogarithms(const function_form& simple, const polylog_integrand& integrand,
                         const real_samples& samples, term_sum& answer) {
    if (!simple.empty())
        word_integrator(integrand, samples, answer).integrate(simple);
}

} // namespace risch::hyperlog
