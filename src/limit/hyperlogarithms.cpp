// Hyperlogarithms near 0, near a letter and near infinity, by Chen's composition of paths with
// shuffle regularisation at the ends.
#include "catalog/polylog_word.h"
#include "hyperlog/identities.h"
#include "kernel/rational_form.h"
#include "limit/tame.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// The coefficients of z^0, z^1, ... in G(w,z), for a word that does not end in 0.
exvector taylor_coefficients(const word& w, size_t length) {
    exvector c(length, 0);
    c[0] = 1;
    for (auto letter = w.rbegin(); letter != w.rend(); ++letter) {
        exvector next(length, 0);
        ex quotient = 0; // the coefficient of t^(k-1) in G(rest,t)/(t - letter)
        for (size_t k = 1; k < length; ++k) {
            quotient = letter->is_zero() ? c[k] : sized_expand((quotient - c[k - 1]) / *letter);
            next[k] = quotient / static_cast<long>(k);
        }
        c = std::move(next);
    }
    return c;
}

} // namespace

ex tamer::word_at_zero(const exvector& letters, const ex& z) {
    ex total = 0;
    for (const auto& [w, scale] : without_trailing_zeros(letters, log(z))) {
        const exvector c = taylor_coefficients(w, static_cast<size_t>(tail_length_));
        total += scale * (w.empty() ? 1 : power_series([&](int k) { return c[k]; }, z));
    }
    return total;
}

ex tamer::word_at_one(const exvector& letters, const ex& distance) {
    ex total = 0;
    word near;
    for (auto cut = letters.begin();; ++cut) {
        const ex far = value_at_one({cut, letters.end()});
        if (!far.is_zero())
            total += far * word_at_zero(near, distance);
        if (cut == letters.end())
            return total;
        near.push_back(1 - *cut);
    }
}

/// A word that does not end in 0, with constant letters.
ex tamer::word_near_limit(const exvector& letters, const ex& z) {
    const auto value = engine_.finite_limit(z);
    if (letters.empty() || (value && engine_.known().is_zero(*value)))
        return word_at_zero(letters, z);
    const ex scale = value ? *value : half_plane_of(z);
    word scaled;
    scaled.reserve(letters.size());
    for (const ex& letter : letters)
        scaled.push_back(engine_.known().is_zero(letter - scale) ? 1 : cancelled(letter / scale));
    const auto is_on_path = [&](const ex& letter) {
        return !letter.is_equal(1) && engine_.known().sign(letter) == 1 &&
               (!value || engine_.known().sign(1 - letter) == 1);
    };
    const bool is_delicate = !value || std::any_of(scaled.begin(), scaled.end(), is_on_path);
    if (is_delicate && side_of(z / scale) != 0)
        throw gave_up("a hyperlogarithm approaches its branch cut from the side");
    if (value)
        return word_at_one(scaled, 1 - z / scale);
    ex total = 0;
    for (const auto& [w, coefficient] : onto_unit_interval(scaled))
        total += coefficient * word_at_one(w, 1 / (1 + z / scale));
    return total;
}

ex tamer::of_hyperlogarithm(const ex& call) {
    const auto found = word_of(call);
    const ex& large = engine_.variable();
    const auto moves = [&](const ex& letter) { return letter.has(large); };
    if (!found)
        throw gave_up("the indices of " + function_name(call) + " are no whole numbers");
    ex total = 0;
    for (const auto& [w, scale] : without_trailing_zeros(found->letters, log(found->argument))) {
        if (std::none_of(w.begin(), w.end(), moves)) {
            total += scale * word_near_limit(w, found->argument);
            continue;
        }
        // Such a word is unchanged if its letters and its argument are scaled alike.
        const ex unit = w.back();
        word fixed(w.size());
        std::transform(w.begin(), w.end(), fixed.begin(),
                       [&](const ex& letter) { return cancelled(letter / unit); });
        if (std::any_of(fixed.begin(), fixed.end(), moves))
            throw gave_up("a limit holds a hyperlogarithm whose letters move");
        total += scale * word_near_limit(fixed, cancelled(found->argument / unit));
    }
    return (*this)(found->sign * total);
}

} // namespace risch::definite
