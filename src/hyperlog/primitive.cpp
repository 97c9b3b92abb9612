#include "hyperlog/primitive.h"

#include "hyperlog/identities.h"
#include "kernel/rational_form.h"
#include "risch/hermite.h"
#include "support/expression.h"

namespace risch::hyperlog {

using namespace GiNaC;

/// By parts, the longest words first.
word_sum primitive_of(word_sum integrand, const ex& y) {
    word_sum primitive;
    while (!integrand.empty()) {
        const auto longest = integrand.extract(
            std::max_element(integrand.begin(), integrand.end(), [](const auto& a, const auto& b) {
                return a.first.size() < b.first.size();
            }));
        const word& w = longest.key();
        rational_form form(longest.mapped());
        const variable v = form.variable_of(y);
        const rational_parts parts =
            hermite_reduce(form.convert(longest.mapped()), v, form.variables());
        for (const auto& [top, bottom] : parts.simple) {
            if (bottom.degree() > 1)
                throw gave_up("the denominators do not stay linear");
            primitive[joined(cancelled(to_expression(-bottom[0])), w)] += to_expression(top[0]);
        }
        ex rational = 0;
        for (const element& term : parts.integrated)
            rational += to_expression(term);
        if (rational.is_zero())
            continue;
        primitive[w] += rational;
        if (!w.empty())
            integrand[{w.begin() + 1, w.end()}] -= rational / (y - w[0]);
    }
    return primitive;
}

std::optional<ex> letter_on_path(const word_sum& words, const domain& known) {
    exset distinct;
    for (const auto& entry : words)
        distinct.insert(entry.first.begin(), entry.first.end());
    const exvector letters = sorted(distinct);
    for (const ex& letter : letters) {
        const auto side = known.is_real(letter) ? known.sign(letter * (1 - letter)) : -1;
        if (!side)
            throw gave_up("it cannot be told whether a letter lies in the range");
        if (*side > 0)
            return letter;
    }
    return std::nullopt;
}

std::optional<ex> value_at_end(const word_sum& words, const ex& y, int end) {
    ex total = 0;
    for (const auto& [w, coefficient] : words) {
        const ex r = cancelled(coefficient);
        if (!r.is_zero() && at(numerator_of(1 / r), y, end).is_zero())
            return std::nullopt;
        if (end == 1 || w.empty())
            total += at(r, y, end) * value_at_one(w);
    }
    return total;
}

} // namespace risch::hyperlog
