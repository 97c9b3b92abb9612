#include "definite/polylog/fibration.h"

#include "definite/polylog/identities.h"
#include "definite/signs/rational_form.h"
#include "functions/polylog_word.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Writes G(w,1), whose letters are rational in y, as a sum of words in y for small y > 0.
class fibration {
public:
    fibration(const ex& y, const facts& known) : y_(y), known_(known) {}

    /// The integral of the total differential, from the regularised value at y = 0.
    const word_sum& of(const word& w) {
        if (const auto found = done_.find(w); found != done_.end())
            return found->second;
        word_sum total{{{}, limit_at_zero(w)}};
        for (size_t i = 0; i < w.size(); ++i) {
            exmap divisor;
            add_divisor(divisor, (i == 0 ? 1 : w[i - 1]) - w[i], 1);
            add_divisor(divisor, (i + 1 == w.size() ? 0 : w[i + 1]) - w[i], -1);
            word shorter = w;
            shorter.erase(shorter.begin() + static_cast<long>(i));
            for (const auto& [point, order] : divisor)
                if (!order.is_zero())
                    for (const auto& [rest, coefficient] : of(shorter))
                        total[joined(point, rest)] += order * coefficient;
        }
        spend(100 * total.size());
        return done_[w] = total;
    }

private:
    /// letter ~ coefficient * y^order
    struct start {
        ex coefficient;
        long order = 0;
    };

    void add_divisor(exmap& divisor, const ex& difference, long multiple) const {
        for (const auto& [base, exponent] : factored(difference).factors) {
            if (!base.has(y_))
                continue;
            const auto line = as_linear(base, y_);
            if (!line)
                throw gave_up("the letters of a hyperlogarithm do not stay linear");
            divisor[cancelled(-line->offset / line->slope)] += multiple * exponent;
        }
    }

    [[nodiscard]] start start_of(const ex& letter) const {
        const factored_form form = factored(letter);
        start found{form.unit, letter.is_zero() ? std::numeric_limits<long>::max() : 0};
        for (const auto& [base, exponent] : form.factors)
            if (base.is_equal(y_))
                found.order += exponent;
            else
                found.coefficient *= pow(at(base, y_, 0), exponent);
        return {cancelled(found.coefficient), found.order};
    }

    ex limit_at_zero(const word& w) {
        if (std::none_of(w.begin(), w.end(), [&](const ex& a) { return a.has(y_); }))
            return value_at_one(w);
        const auto onto_half_line = [](const ex& a) {
            return a.is_equal(1) ? letter_sum{{-1, -1}}
                                 : letter_sum{{cancelled(a / (1 - a)), 1}, {-1, -1}};
        };
        ex total = 0;
        for (const auto& [u, scale] : without_trailing_zeros(w, 0))
            if (!scale.is_zero())
                for (const auto& [v, count] : pulled_back(u, onto_half_line))
                    total += scale * count * limit_over_half_line(v);
        return total.expand();
    }

    /// A word over the half line does not change if its letters are scaled alike, so only those of
    /// the lowest order survive. The shuffle product brings one of them to the end.
    ex limit_over_half_line(const word& w) {
        if (const auto found = limits_.find(w); found != limits_.end() || w.empty())
            return w.empty() ? 1 : found->second;
        word leading(w.size());
        long lowest = std::numeric_limits<long>::max();
        for (const ex& letter : w)
            lowest = std::min(lowest, start_of(letter).order);
        std::transform(w.begin(), w.end(), leading.begin(), [&](const ex& letter) {
            const start s = start_of(letter);
            return s.order == lowest ? s.coefficient : 0;
        });
        ex total = 0;
        for (auto cut = w.end();; --cut) {
            const word head(leading.begin(), leading.begin() + (cut - w.begin()));
            for (const auto& [u, count] : without_trailing_zeros(head, 0))
                if (!count.is_zero())
                    total += count * over_half_line(u) * limit_over_half_line({cut, w.end()});
            if (!head.back().is_zero())
                return limits_[w] = total.expand();
        }
    }

    [[nodiscard]] ex over_half_line(const word& w) const {
        for (const ex& letter : w)
            if (known_.is_real(letter) && known_.demand_sign(letter) > 0)
                throw gave_up("a letter of a hyperlogarithm lies on its path");
        ex total = 0;
        for (const auto& [u, count] : onto_unit_interval(w))
            total += count * value_at_one(u);
        return total;
    }

    const ex& y_;
    const facts& known_;
    std::map<word, word_sum, word_order> done_;
    word_sum limits_;
};

} // namespace

ex in_fibration_basis(const ex& f, const interval& range, const facts& known) {
    const ex& x = range.x;
    const exvector calls = subexpressions(f, [&](const ex& e) {
        const auto found = word_of(e);
        return found && ex(lst(found->letters.begin(), found->letters.end())).has(x);
    });
    const bool starts_low = infinite_sign(range.low) == 0;
    if (calls.empty() || (!starts_low && infinite_sign(range.high) != 0))
        return f;
    const possymbol y("y");
    const ex y_in_x = starts_low ? x - range.low : range.high - x;
    const ex x_in_y = starts_low ? range.low + y : range.high - y;
    const ex variable = y;
    fibration basis(variable, known);
    exmap replacements;
    for (const ex& call : calls) {
        const polylog_word found = *word_of(call);
        word scaled(found.letters.size());
        std::transform(found.letters.begin(), found.letters.end(), scaled.begin(),
                       [&](const ex& a) { return cancelled(at(a / found.argument, x, x_in_y)); });
        exvector terms;
        for (const auto& [w, scale] : without_trailing_zeros(scaled, log(found.argument)))
            if (!scale.is_zero())
                for (const auto& [v, coefficient] : basis.of(w))
                    terms.push_back(scale * coefficient * hyperlogarithm(v, y_in_x));
        replacements[call] = found.sign * add(terms);
    }
    return replace(f, replacements);
}

} // namespace risch::definite
