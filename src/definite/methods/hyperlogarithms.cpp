// Brown, The massless higher-loop two-point function; Panzer, Algorithms for the symbolic
// integration of hyperlogarithms.
#include "catalog/kind.h"
#include "catalog/polylog_word.h"
#include "definite/methods/methods.h"
#include "hyperlog/fibration.h"
#include "hyperlog/identities.h"
#include "kernel/partial_fractions.h"
#include "kernel/rational_form.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// r = D(rational) + sum of residue / (y - pole)
struct rational_integral {
    ex rational = 0;
    exmap residues;
};

rational_integral integrate_rational(const ex& r, const ex& y) {
    rational_form form(r);
    const variable v = form.variable_of(y);
    const partial_fraction_form parts = partial_fractions(form.convert(r), v);
    rational_integral found;
    for (long k = 0; k <= parts.polynomial_part.degree(); ++k)
        found.rational += to_expression(parts.polynomial_part[k]) * sized_pow(y, k + 1) / (k + 1);
    for (const auto& [base, numerators] : parts.poles) {
        if (base.degree() > 1)
            throw gave_up("the denominators do not stay linear");
        const ex pole = cancelled(to_expression(-base[0]));
        found.residues[pole] = to_expression(numerators[0][0]);
        for (long k = 1; k < static_cast<long>(numerators.size()); ++k)
            found.rational -=
                to_expression(numerators[static_cast<size_t>(k)][0]) * sized_pow(y - pole, -k) / k;
    }
    return found;
}

/// By parts, the longest words first.
word_sum primitive_of(word_sum pending, const ex& y) {
    word_sum primitive;
    while (!pending.empty()) {
        const auto longest = pending.extract(
            std::max_element(pending.begin(), pending.end(), [](const auto& a, const auto& b) {
                return a.first.size() < b.first.size();
            }));
        const word& w = longest.key();
        const rational_integral found = integrate_rational(longest.mapped(), y);
        for (const auto& [pole, residue] : found.residues)
            if (!residue.is_zero())
                primitive[joined(pole, w)] += residue;
        if (found.rational.is_zero())
            continue;
        primitive[w] += found.rational;
        if (!w.empty())
            pending[{w.begin() + 1, w.end()}] -= found.rational / (y - w[0]);
    }
    return primitive;
}

ex written(const word_sum& words, const ex& y) {
    exvector terms;
    terms.reserve(words.size());
    for (const auto& [w, coefficient] : words)
        terms.push_back(coefficient * hyperlogarithm(w, y));
    return add(terms);
}

/// A letter between 0 and 1, which would put the words on their cuts.
std::optional<ex> letter_on_path(const word_sum& words, const domain& known) {
    exset distinct;
    for (const auto& entry : words)
        distinct.insert(entry.first.begin(), entry.first.end());
    exvector letters(distinct.begin(), distinct.end());
    stable_sort(letters);
    for (const ex& letter : letters) {
        const auto side = known.is_real(letter) ? known.sign(letter * (1 - letter)) : -1;
        if (!side)
            throw gave_up("it cannot be told whether a letter lies in the range");
        if (*side > 0)
            return letter;
    }
    return std::nullopt;
}

/// The two limits, which exist. Where no coefficient has a pole, they are regularised values.
ex between_ends(const word_sum& primitive, const ex& y, const domain& known) {
    const auto limit_at = [&](int end) {
        ex total = 0;
        for (const auto& [w, coefficient] : primitive) {
            const ex r = cancelled(coefficient);
            if (!r.is_zero() && at(numerator_of(1 / r), y, end).is_zero())
                return existing_limit(written(primitive, y), {y, end, 1 - 2 * end}, known);
            if (end == 1 || w.empty())
                total += at(r, y, end) * value_at_one(w);
        }
        return total;
    };
    return limit_at(1) - limit_at(0);
}

ex over_piece(const task& t, const interval& piece) {
    const ex y = symbol("y");
    const ex x = piece.is_bounded()              ? piece.low + (piece.high - piece.low) * y
                 : infinite_sign(piece.low) == 0 ? piece.low + y / (1 - y)
                                                 : piece.high - y / (1 - y);
    const ex slope = (infinite_sign(piece.low) == 0 ? 1 : -1) * x.diff(ex_to<symbol>(y));
    const word_sum integrand = in_fibration_basis(at(t.f, t.x(), x) * slope, y, t.known);
    const word_sum primitive = primitive_of(integrand, y);
    if (const auto letter = letter_on_path(primitive, t.known)) {
        const ex cut = cancelled(at(x, y, *letter));
        return over_piece(t, {t.x(), piece.low, cut}) + over_piece(t, {t.x(), cut, piece.high});
    }
    for (const int end : {0, 1})
        if (!is_small_enough_to_integrate(written(integrand, y), {y, end, 1 - 2 * end}, t.known))
            throw gave_up("the integral does not seem to converge");
    return between_ends(primitive, y, t.known);
}

} // namespace

std::optional<evaluation> by_hyperlogarithms(const task& t, const partition& parts) {
    if (weight_in(t.f, t.x()).value_or(0) == 0 || !parts.loose_points().empty() ||
        !t.known.compare(t.range.low, t.range.high))
        return std::nullopt;
    evaluation total{0, "hyperlogarithms, regularised at the ends"};
    for (const interval& piece : parts.pieces()) {
        if (piece.is_whole_line())
            return by_reflection(t);
        total.value += over_piece(t, piece);
    }
    return total;
}

} // namespace risch::definite
