// Chooses the expansion of a hyperlogarithm by where its argument tends.
#include "catalog/polylog_word.h"
#include "hyperlog/expansions.h"
#include "kernel/rational_form.h"
#include "limit/analytic_rewriter.h"
#include "support/expression.h"

namespace risch {

using namespace GiNaC;
using namespace hyperlog;

/// A word that does not end in 0, with constant letters.
ex analytic_rewriter::word_near_limit(const exvector& letters, const ex& z) {
    const truncation cut{tail_length_, [this] { return engine_.new_remainder(); }};
    const auto value = engine_.finite_limit(z);
    if (letters.empty() || (value && engine_.known().is_zero(*value)))
        return near_zero(letters, z, cut);
    const ex scale = value ? *value : half_plane_of(z);
    word scaled;
    scaled.reserve(letters.size());
    for (const ex& letter : letters)
        scaled.push_back(engine_.known().is_zero(letter - scale) ? 1 : cancelled(letter / scale));
    const auto is_on_path = [&](const ex& letter) {
        return !letter.is_equal(1) && engine_.known().sign(letter) == 1 &&
               (!value || engine_.known().sign(1 - letter) == 1);
    };
    const bool is_delicate = !value || any_of(scaled, is_on_path);
    if (is_delicate && side_of(z / scale) != 0)
        throw gave_up("a hyperlogarithm approaches its branch cut from the side");
    return value ? near_one(scaled, 1 - z / scale, cut) : near_infinity(scaled, z / scale, cut);
}

ex analytic_rewriter::of_hyperlogarithm(const ex& call) {
    const auto found = word_of(call);
    const ex& large = engine_.variable();
    const auto varies = [&](const ex& letter) { return letter.has(large); };
    if (!found)
        throw gave_up("the indices of " + function_name(call) + " are no whole numbers");
    ex total = 0;
    for (const auto& [w, scale] : without_trailing_zeros(found->letters, log(found->argument))) {
        if (none_of(w, varies)) {
            total += scale * word_near_limit(w, found->argument);
            continue;
        }
        // Such a word is unchanged if its letters and its argument are scaled alike.
        const ex unit = w.back();
        const word fixed = divided(w, unit);
        if (any_of(fixed, varies))
            throw gave_up("a limit holds a hyperlogarithm whose letters vary");
        total += scale * word_near_limit(fixed, cancelled(found->argument / unit));
    }
    return (*this)(found->sign * total);
}

} // namespace risch
