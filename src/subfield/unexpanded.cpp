#include "subfield/unexpanded.h"

#include "support/sized.h"

#include <cmath>

namespace risch {
namespace {

double terms_in(const element& a) {
    return static_cast<double>(a.term_count());
}

/// A bound on the terms of a^exponent.
double terms_of_power(const element& a, long exponent) {
    auto k = static_cast<double>(std::abs(exponent));
    if (exponent < 0 && a.owner())
        for (const variable v : members(a.variables() & a.owner()->algebraics()))
            k *= static_cast<double>(a.owner()->minimal(v).degree());
    return k == 1 ? 1 : monomial_count(k, terms_in(a) - 2);
}

void gather(const unexpanded& f, elements& pieces) {
    if (f.is_piece())
        pieces.push_back(f.value);
    for (const unexpanded& part : f.parts)
        gather(part, pieces);
}

} // namespace

unexpanded merged(const unexpanded& f, double limit) {
    if (f.is_piece())
        return f;
    if (f.kind == unexpanded::operation::power) {
        unexpanded base = merged(f.parts[0], limit);
        if (base.is_piece() && terms_of_power(base.value, f.exponent) <= limit)
            return base.value.pow(f.exponent);
        return {f.kind, {std::move(base)}, f.exponent};
    }
    const bool is_sum = f.kind == unexpanded::operation::sum;
    unexpanded_list parts;
    elements polynomials;
    elements open;
    for (const unexpanded& given : f.parts) {
        unexpanded part = merged(given, limit);
        if (!part.is_piece())
            parts.push_back(std::move(part));
        else if (is_sum && part.value.denominator().is_rational())
            polynomials.push_back(part.value);
        else
            open.push_back(part.value);
    }
    if (!polynomials.empty())
        open.push_back(sum(std::move(polynomials)));
    for (size_t i = 0; i < open.size(); ++i) {
        const bool is_last = i + 1 == open.size();
        if (is_last || (!open[i].is_rational() && !open[i + 1].is_rational() &&
                        terms_in(open[i]) * terms_in(open[i + 1]) > limit))
            parts.emplace_back(open[i]);
        else
            open[i + 1] = is_sum ? open[i] + open[i + 1] : open[i] * open[i + 1];
    }
    return parts.size() == 1 ? parts[0] : unexpanded(f.kind, std::move(parts));
}

element expanded(const unexpanded& f) {
    return merged(f, std::numeric_limits<double>::infinity()).value;
}

elements pieces_of(const unexpanded_list& list) {
    elements pieces;
    for (const unexpanded& f : list)
        gather(f, pieces);
    return pieces;
}

bool are_pieces(const unexpanded_list& list) {
    return all_of(list, std::mem_fn(&unexpanded::is_piece));
}

} // namespace risch
