#include "definite/pieces/cuts.h"

#include "catalog/derivative.h"
#include "catalog/functions/piecewise.h"
#include "kernel/rational_form.h"
#include "points/partition.h"
#include "points/zeros.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Each piece is an integral of its own, which takes some tenths of a millisecond at least.
constexpr int most_levels = 50000;

/// The range, cut at the critical points and the zeros of w.
std::optional<partition> cut_at_zeros(const ex& w, std::vector<critical> criticals, task& t) {
    if (t.range.is_bounded() && t.known.demand_sign(t.range.high - t.range.low) != 1)
        return std::nullopt;
    criticals.push_back({w});
    const partition parts(t.range, t.known, criticals);
    if (parts.is_complete())
        return parts;
    for (const critical& c : parts.unresolved())
        ask_about_zeros(c.argument, t);
    if (!parts.unresolved().empty())
        return std::nullopt;
    exvector ends{t.range.low};
    for (const interval& piece : parts.pieces())
        ends.push_back(piece.high);
    erase_if(ends, [&](const ex& end) { return t.known.compare(parts.loose_points()[0], end); });
    for (const ex& end : ends) {
        // The sign of w at the end is the same question without roots or logarithms.
        const auto there = runner().attempt("a value at an end", 0,
                                            [&] { return std::optional(at(w, t.x(), end)); });
        if (there && t.known.has_parameters(*there) && t.known.is_real(*there))
            std::ignore = t.known.demand_sign(*there);
        std::ignore = t.known.demand_sign(parts.loose_points()[0] - end);
    }
    return std::nullopt;
}

std::optional<std::vector<task>> cut_by_sign(const ex& call, task& t) {
    const ex w = deciding_argument(call);
    const auto parts = cut_at_zeros(w, criticals_of(w, t.x()), t);
    if (!parts)
        return std::nullopt;
    std::vector<task> pieces;
    for (const interval& piece : parts->pieces()) {
        const sign_oracle signs = parts->signs_in(piece);
        if (!is_real_valued(w, signs))
            return std::nullopt;
        auto sign = signs(w);
        if (!sign) {
            ask_about_zeros(w, t);
            sign = t.known.demand_sign(at(w, t.x(), point_inside(piece, t.known)));
        }
        const ex value =
            is_extremum(call) ? value_of_extremum(call, *sign) : value_of_switch(call, *sign);
        pieces.push_back({replace(t.f, {{call, value}}), piece, t.known});
    }
    return pieces;
}

/// The whole parts of a monotonic u just inside the lower and the upper end.
std::optional<std::pair<numeric, numeric>> end_levels(const ex& u, const task& t) {
    const ex from = value_at_end(u, t, false);
    const ex to = value_at_end(u, t, true);
    if (infinite_sign(from) != 0 || infinite_sign(to) != 0)
        return std::nullopt;
    const int direction = t.known.compare(to, from).value_or(0);
    const auto level = [&](const ex& value, int side) {
        return as_rational(
            resolve_signs(side > 0 ? risch_floor(value) : risch_ceil(value) - 1, t.known));
    };
    const auto first = direction != 0 ? level(from, direction) : std::nullopt;
    const auto last = first ? level(to, -direction) : std::nullopt;
    return last ? std::optional(std::pair(*first, *last)) : std::nullopt;
}

/// Where the monotonic u passes the level.
std::optional<ex> crossing(const ex& u, const numeric& level, task& t) {
    if (const auto line = as_linear(u, t.x()))
        return (level - line->offset) / line->slope;
    const auto zeros = zeros_of(u - level, t.range, t.known);
    return zeros && zeros->size() == 1 ? std::optional(zeros->front()) : std::nullopt;
}

std::optional<std::vector<task>> cut_by_levels(const ex& call, task& t) {
    const ex u = call.op(0);
    const auto ranges = monotonic_pieces(u, t);
    if (!ranges)
        return std::nullopt;
    std::vector<task> pieces;
    if (ranges->size() > 1) {
        for (const interval& range : *ranges)
            pieces.push_back({t.f, range, t.known});
        return pieces;
    }
    const auto levels = end_levels(u, t);
    if (!levels || abs(levels->second - levels->first) > most_levels)
        return std::nullopt;
    const int direction = csgn(levels->second - levels->first);
    ex start = t.range.low;
    for (numeric n = levels->first;; n += direction) {
        spend(200);
        const bool is_last = n == levels->second;
        const auto end = is_last ? t.range.high : crossing(u, direction > 0 ? n + 1 : n, t);
        if (!end)
            return std::nullopt;
        // Inside a piece u is not whole.
        const ex g = replace(t.f, {{risch_floor(u), n}, {risch_ceil(u), n + 1}});
        pieces.push_back({g, {t.x(), std::exchange(start, *end), *end}, t.known});
        if (is_last)
            return pieces;
    }
}

} // namespace

exvector innermost_breaks(const ex& e, const ex& x) {
    const auto is_break = [&](const ex& u) {
        return (is_switch(u) || is_rounding(u) || is_extremum(u)) && u.has(x);
    };
    return subexpressions(e, [&](const ex& u) {
        return is_break(u) &&
               none_of(u, [&](const ex& v) { return any_subexpression(v, is_break); });
    });
}

void ask_about_zeros(const ex& w, const task& t) {
    const auto ask = [&](const ex& e) {
        if (t.known.has_parameters(e) && t.known.is_real(e))
            std::ignore = t.known.demand_sign(e);
    };
    for (const auto& part : factored(w).factors) {
        const auto c = coefficients_in(part.base, t.x());
        if (c && c->size() == 3)
            ask(sized_expand(c->at(1) * c->at(1) - 4 * c->at(0) * c->at(2)));
        else if (c && c->size() > 3)
            ask(c->front() * c->back());
        else if (!c && is_exactly_a<add>(part.base))
            for (const ex& term : terms_of(part.base))
                ask(split_constant_factor(term, t.x()).constant);
    }
}

std::optional<std::vector<interval>> monotonic_pieces(const ex& u, task& t, bool may_be_complex) {
    if (as_linear(u, t.x()))
        return t.known.is_real(u) ? std::optional(std::vector{t.range}) : std::nullopt;
    const ex slope = derivative(u, t.x());
    const auto parts =
        t.known.is_zero(slope) ? std::nullopt : cut_at_zeros(slope, criticals_of(u, t.x()), t);
    if (!parts)
        return std::nullopt;
    std::vector<interval> pieces;
    for (const interval& piece : parts->pieces()) {
        const sign_oracle signs = parts->signs_in(piece);
        if (is_real_valued(u, signs))
            pieces.push_back(piece);
        else if (!may_be_complex || t.known.has_free_parameters(u, t.x()))
            return std::nullopt;
    }
    return pieces;
}

ex value_at_end(const ex& u, const task& t, bool is_upper) {
    const limit_point way{t.x(), is_upper ? t.range.high : t.range.low, is_upper ? -1 : 1};
    if (const auto line = as_linear(u, t.x()); line && infinite_sign(way.point) != 0)
        return t.known.demand_sign(line->slope) * infinite_sign(way.point) * infinity();
    const auto value = limit(u, way, t.known);
    return value ? cancelled(*value) : eventual_sign(u, way, t.known) * infinity();
}

std::optional<numeric> level_count(const ex& u, const task& t) {
    const auto levels = end_levels(u, t);
    return levels ? std::optional(abs(levels->second - levels->first)) : std::nullopt;
}

std::optional<std::vector<task>> cut_at(const ex& call, task& t) {
    return is_rounding(call) ? cut_by_levels(call, t) : cut_by_sign(call, t);
}

std::optional<std::vector<task>> smooth_pieces(task t) {
    const exvector calls = innermost_breaks(t.f, t.x());
    if (calls.empty())
        return std::vector{t};
    const auto pieces = cut_at(calls[0], t);
    if (!pieces)
        return std::nullopt;
    std::vector<task> all;
    for (const task& piece : *pieces) {
        const auto finer = smooth_pieces(piece);
        if (!finer)
            return std::nullopt;
        all.insert(all.end(), finer->begin(), finer->end());
    }
    return all;
}

ex clamped(const ex& u, const interval& range, bool from_below, bool from_above) {
    const ex raised = from_below ? risch_max(u, range.low) : u;
    return from_above ? risch_min(raised, range.high) : raised;
}

} // namespace risch::definite
