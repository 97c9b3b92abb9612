#include "hyperlog/identities.h"

#include "catalog/catalog.h"
#include "catalog/polylog_word.h"
#include "hyperlog/zeta_values.h"
#include "kernel/rational_form.h"
#include "present/angles.h"
#include "support/expression.h"

namespace risch::hyperlog {

using namespace GiNaC;

namespace {

/// (2*Pi*I)^n / n! * B(n, u/(2*Pi*I)), with the Bernoulli polynomial B.
ex bernoulli_term(int n, const ex& u) {
    ex total = 0;
    for (int k = 0; k <= n; ++k)
        total += bernoulli(k) * sized_pow(2 * Pi * I, k) / factorial(numeric(k)) *
                 (k == n ? ex(1) : sized_pow(u, n - k)) / factorial(numeric(n - k));
    return sized_expand(total);
}

/// Each pair of calls costs a few tests for zero, and a longer value stays long anyway.
constexpr size_t most_related_calls = 16;

ex argument_of(const ex& call) {
    return call.op(call.nops() - 1);
}

/// Li(n,z) at a root of unity of order 3, 4 or 6. One of its parts is a Bernoulli polynomial. For
/// odd n the distribution relation gives the other; for even n that is a constant of its own.
std::optional<ex> at_root_of_unity(int n, const ex& z, const domain& known) {
    const auto turn = has_symbols(z) ? std::nullopt : nearby_rational(log(z) / (2 * Pi * I), 6);
    const int order = turn ? turn->denom().to_int() : 1;
    const auto root = [](const ex& share) { return cos(2 * Pi * share) + I * sin(2 * Pi * share); };
    if ((order != 3 && order != 4 && order != 6) || !known.is_zero(z - root(*turn)))
        return std::nullopt;
    const ex polynomial_part = -bernoulli_term(n, 2 * Pi * I * abs(*turn)) / 2;
    const ex two = sized_pow(ex(2), 1 - n);
    const ex three = sized_pow(ex(3), 1 - n);
    if (n % 2 != 0) {
        const ex share = order == 3 ? three - 1 : (two - 1) * (order == 4 ? two : three - 1);
        return share * zeta(ex(n)) / 2 + csgn(*turn) * polynomial_part;
    }
    const ex base = root(numeric(1, order == 4 ? 4 : 6));
    const ex odd_part =
        n == 2 && order == 4
            ? I * Catalan
            : (classical_polylog(n, base) - classical_polylog(n, base.conjugate())) / 2;
    return polynomial_part + csgn(*turn) * odd_part / (order == 3 ? 1 + two : 1);
}

/// Whether all letters but the last are the given one.
bool starts_with_run(const word& w, const ex& letter) {
    return std::all_of(w.begin(), w.end() - 1, [&](const ex& a) { return a.is_equal(letter); });
}

/// G(w,1), or the power of a logarithm or the classical polylogarithm that it is.
ex plain_hyperlogarithm(const word& w) {
    const int n = static_cast<int>(w.size());
    if (starts_with_run(w, w.back()))
        return sized_pow(log(cancelled(1 - 1 / w.back())), n) / factorial(numeric(n));
    if (starts_with_run(w, 0))
        return -classical_polylog(n, cancelled(1 / w.back()));
    // Reflection would take a letter on the path to the other side of it.
    const bool is_off_path =
        is_exactly_a<numeric>(w[0]) && !(w[0] * (1 - w[0])).info(info_flags::positive);
    if (is_off_path && starts_with_run(reflected(w), 0))
        return pow(-1, n + 1) * classical_polylog(n, cancelled(1 / (1 - w[0])));
    return hyperlogarithm(w, 1);
}

std::optional<ex> by_zeta_values(const polylog_word& call) {
    const ex& z = call.argument;
    const auto is_zero = [](const ex& letter) { return letter.is_zero(); };
    if (z.is_zero())
        return all_of(call.letters, is_zero) ? std::nullopt : std::optional<ex>(0);
    const word scaled = divided(call.letters, z);
    if (scaled.empty() || scaled[0].is_equal(1))
        return std::nullopt;
    ex total = 0;
    for (const auto& [w, scale] : without_trailing_zeros(scaled, log(z))) {
        const auto value = scale.is_zero() ? scale : zeta_value(w);
        if (!value)
            return std::nullopt;
        total += scale * *value;
    }
    return call.sign * total;
}

ex reduced_call(const ex& call, const domain& known) {
    const auto found = word_of(call);
    if (!found)
        return call;
    if (const auto n = classical_weight(call)) {
        const ex z = argument_of(call);
        if (const auto value = at_root_of_unity(*n, z, known))
            return *value;
        const bool is_outside = is_exactly_a<numeric>(z) && abs(ex_to<numeric>(z)) > 1;
        if (is_outside && !z.info(info_flags::negative) &&
            by_zeta_values({found->sign, found->letters, 1 / z}))
            return reduce_polylogarithms(across_cut(call).value(), known);
    }
    return by_zeta_values(*found).value_or(call);
}

/// Li(n,z) = sign * Li(n,argument) + rest
struct transformation {
    ex argument;
    int sign = 1;
    ex rest = 0;
};

std::optional<transformation> inverted(int n, const transformation& t, const domain& known) {
    const ex& z = t.argument;
    const auto side = known.sign(z * (1 - z));
    if (!side && known.is_real(z))
        return std::nullopt;
    const int sign = n % 2 == 0 ? -1 : 1;
    const ex rest = side == 1 ? sign * bernoulli_term(n, Pi * I + log(-1 / z))
                              : -bernoulli_term(n, Pi * I + log(-z));
    return {{1 / z, sign * t.sign, t.rest + t.sign * rest}};
}

transformation complemented(const transformation& t) {
    const ex& z = t.argument;
    return {1 - z, -t.sign, t.rest + t.sign * (pow(Pi, 2) / 6 - log(z) * log(1 - z))};
}

/// The images of z under inversion and, for the dilogarithm, the whole anharmonic group.
std::vector<transformation> orbit_of(int n, const ex& z, const domain& known) {
    std::vector<transformation> images{{z}};
    for (const int phase : {0, 1}) {
        std::optional<transformation> t = images[0];
        for (int step = phase; step < 3 && t && (n == 2 || step == 0); ++step) {
            t = step % 2 == 0 ? inverted(n, *t, known) : complemented(*t);
            if (t)
                images.push_back(*t);
        }
    }
    return images;
}

} // namespace

ex value_at_one(const word& w) {
    ex total = 0;
    for (const auto& [u, count] : without_leading(w, 1))
        for (const auto& [v, scale] : without_trailing_zeros(u, 0))
            if (!scale.is_zero()) {
                const auto value = zeta_value(v);
                total += count * scale * (value ? *value : plain_hyperlogarithm(v));
            }
    return total;
}

ex reduce_polylogarithms(const ex& e, const domain& known) {
    return bottom_up(e, [&](const ex& node) { return reduced_call(node, known); });
}

ex relate_polylogarithms(const ex& e, const domain& known) {
    const exvector calls =
        subexpressions(e, [](const ex& part) { return classical_weight(part).has_value(); });
    exmap replacements;
    for (size_t i = 1; i < calls.size() && calls.size() <= most_related_calls; ++i) {
        const int n = *classical_weight(calls[i]);
        for (const transformation& t : orbit_of(n, argument_of(calls[i]), known))
            for (size_t j = 0; j < i && replacements.count(calls[i]) == 0; ++j)
                if (classical_weight(calls[j]) == n && replacements.count(calls[j]) == 0 &&
                    known.is_zero(t.argument - argument_of(calls[j])))
                    replacements[calls[i]] = t.sign * calls[j] + t.rest;
    }
    return replace(e, replacements);
}

} // namespace risch::hyperlog
