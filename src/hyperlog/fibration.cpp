#include "hyperlog/fibration.h"

#include "catalog/catalog.h"
#include "catalog/polylog_word.h"
#include "hyperlog/identities.h"
#include "kernel/rational_form.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch::hyperlog {

using namespace GiNaC;

namespace {

void add_to(word_sum& total, const word_sum& more) {
    for (const auto& [w, coefficient] : more)
        total[w] += coefficient;
}

/// A rational function near zero: coefficient * y^order.
struct start {
    ex coefficient;
    long order = 0;
};

class fibration {
public:
    fibration(const ex& y, const domain& known) : y_(y), known_(known) {}

    word_sum operator()(const ex& e) {
        if (is_rational_in(e, y_))
            return {{{}, e}};
        if (is_call_of(e, log_record))
            return of_logarithm(e.op(0));
        word_sum total;
        if (const auto call = word_of(e)) {
            total = of_call(*call);
        } else if (is_exactly_a<add>(e)) {
            for (const ex& term : e)
                add_to(total, (*this)(term));
        } else if (is_whole_power(e)) {
            total = shuffle((*this)(e.op(0)), (*this)(sized_pow(e.op(0), e.op(1) - 1)));
        } else {
            total = {{{}, 1}};
            for (const ex& part : e)
                total = shuffle(total, (*this)(part));
        }
        return total;
    }

private:
    [[nodiscard]] word_sum of_logarithm(const ex& u) const {
        const ex first = start_of(u).coefficient;
        if (has_imaginary_unit(u) && known_.is_real(first) && known_.sign(first) != 1)
            throw gave_up("a logarithm starts on its branch cut");
        exmap divisor;
        add_divisor(divisor, u, 1);
        word_sum total{{{}, log(first)}};
        for (const auto& [point, order] : divisor)
            total[{point}] = order;
        return total;
    }

    word_sum of_call(const polylog_word& call) {
        const word scaled = divided(call.letters, call.argument);
        word_sum total;
        for (const auto& [w, scale] : without_trailing_zeros(scaled, log(call.argument)))
            if (!scale.is_zero())
                add_to(total, shuffle((*this)(call.sign * scale), of(w)));
        return total;
    }

    /// G(w,1): the integral of its total differential, from its regularised value at y = 0.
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
                found.coefficient *= sized_pow(at(base, y_, 0), exponent);
        return {cancelled(found.coefficient), found.order};
    }

    ex limit_at_zero(const word& w) {
        if (none_of(w, [&](const ex& a) { return a.has(y_); }))
            return value_at_one(w);
        ex total = 0;
        for (const auto& [u, scale] : without_trailing_zeros(w, 0))
            if (!scale.is_zero())
                for (const auto& [v, count] : moebius_image(u, -1))
                    total += scale * count * limit_over_half_line(v);
        return sized_expand(total);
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
                return limits_[w] = sized_expand(total);
        }
    }

    [[nodiscard]] ex over_half_line(const word& w) const {
        for (const ex& letter : w)
            if (known_.is_real(letter) && known_.demand_sign(letter) > 0)
                throw gave_up("a letter of a hyperlogarithm lies on its path");
        ex total = 0;
        for (const auto& [u, count] : moebius_image(w, 1))
            total += count * value_at_one(u);
        return total;
    }

    const ex& y_;
    const domain& known_;
    std::map<word, word_sum, word_order> done_;
    word_sum limits_;
};

} // namespace

std::optional<long> weight_in(const ex& f, const ex& x) {
    const auto is_rational = [&](const ex& u) { return is_rational_in(u, x); };
    const auto weight = weighted_degree(f, [&](const ex& e) -> std::optional<long> {
        if (is_rational(e))
            return 0;
        const auto call = is_call_of(e, log_record) ? polylog_word{1, {0}, e.op(0)} : word_of(e);
        if (!call || !is_rational(call->argument) || !all_of(call->letters, is_rational))
            return std::nullopt;
        return call->letters.size();
    });
    return weight && *weight < limits::depth ? std::optional(weight->to_long()) : std::nullopt;
}

bool has_variable_letters(const ex& f, const ex& x) {
    return any_subexpression(f, [&](const ex& e) {
        const auto call = word_of(e);
        return call && ex(lst(call->letters.begin(), call->letters.end())).has(x);
    });
}

word_sum in_fibration_basis(const ex& f, const ex& y, const domain& known) {
    word_sum words;
    for (const auto& [w, coefficient] : fibration(y, known)(f))
        if (const ex r = cancelled(coefficient); !r.is_zero())
            words[w] = r;
    return words;
}

} // namespace risch::hyperlog
