// If F[i] is an antiderivative on the i-th piece of the line, the sum of F[i](the point of that
// piece that is nearest to x) is a continuous one on the whole line.
#include "catalog/functions/piecewise.h"
#include "definite/pieces/cuts.h"
#include "definite/pieces/impulses.h"
#include "definite/pieces/pieces.h"
#include "definite/pieces/staircase.h"
#include "kernel/rational_form.h"
#include "present/identities.h"
#include "support/decimals.h"
#include "support/expression.h"
#include "transform/shapes.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

using smooth_solver = std::function<integration(const ex&)>;

std::optional<ex> in_range(task t, const smooth_solver& smooth);

std::optional<ex> joined_pieces(const std::vector<task>& pieces, const smooth_solver& smooth) {
    ex total = 0;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const task& piece = pieces[i];
        const auto F = in_range(piece, smooth);
        if (!F)
            return std::nullopt;
        const bool has_lower = i > 0;
        const bool has_upper = i + 1 < pieces.size();
        // This throws where the formula has no value at a joint.
        std::ignore = lst{has_lower ? at(*F, piece.x(), piece.range.low) : 0,
                          has_upper ? at(*F, piece.x(), piece.range.high) : 0};
        total += at(*F, piece.x(), clamped(piece.x(), piece.range, has_lower, has_upper));
    }
    return total;
}

std::optional<ex> in_range(task t, const smooth_solver& smooth) {
    if (!is_piecewise_in(t.f, t.x()))
        return smooth(t.f).solution();
    exvector calls = innermost_breaks(t.f, t.x());
    for (const ex& call : calls)
        if (const auto pieces = phase_of(call, t.x()) ? std::nullopt : cut_at(call, t))
            return joined_pieces(*pieces, smooth);
    if (calls.empty())
        calls = parts_with(t.x(), t.f, is_impulse);
    for (const ex& call : calls) {
        const auto phase = phase_of(call, t.x());
        const auto ranges =
            phase ? monotonic_pieces(*phase, t, !has_imaginary_unit(t.f)) : std::nullopt;
        if (!ranges || ranges->empty())
            continue;
        if (ranges->size() > 1) {
            std::vector<task> pieces;
            for (const interval& range : *ranges)
                pieces.push_back({t.f, range, t.known});
            return joined_pieces(pieces, smooth);
        }
        if (auto F = staircase_antiderivative({t.f, ranges->front(), t.known}, *phase))
            return F;
    }
    // A bounded argument, such as that of floor(atan(x)), has finitely many steps.
    for (const ex& call : calls)
        if (const auto pieces = is_rounding(call) ? cut_at(call, t) : std::nullopt)
            return joined_pieces(*pieces, smooth);
    return std::nullopt;
}

std::optional<ex> on_whole_line(const ex& f, const ex& x, const smooth_solver& smooth) {
    return runner().attempt("an antiderivative by pieces", 0, [&]() -> std::optional<ex> {
        const auto F = in_range({f, {x, -infinity(), infinity()}, exact_domain()}, smooth);
        const auto is_inner = [&](const ex& s) { return !f.has(s); };
        return F && none_of(symbols_of(*F), is_inner) && !has_decimals(*F) ? F : std::nullopt;
    });
}

/// The masses to the left of x.
std::optional<ex> passed_masses(const ex& f, const ex& x) {
    const symbol t(ex_to<symbol>(x).get_name());
    return unless_given_up([&]() -> std::optional<ex> {
        const evaluation found = solve({at(f, x, t), {t, -infinity(), x}, exact_domain()});
        return found.conditions.empty() ? std::optional(found.value) : std::nullopt;
    });
}

} // namespace

integration piecewise_antiderivative(const ex& f, const ex& x, const smooth_solver& smooth) {
    if (!is_piecewise_in(f, x))
        return smooth(f);
    const char* const method = "an antiderivative by pieces";
    integration failure{0, f, "no continuous antiderivative was found for the pieces"};
    if (const exvector calls = parts_with(x, f, is_impulse); !calls.empty()) {
        const auto [weight, rest] = split_at_impulse(f, calls[0]);
        const bool is_comb = phase_of(calls[0], x) || has_part_with(x, calls[0], is_rounding);
        const auto F = is_comb ? on_whole_line(weight * calls[0], x, smooth)
                               : passed_masses(weight * calls[0], x);
        if (!F)
            return failure;
        integration found =
            rest.is_zero() ? integration{0, 0, method} : piecewise_antiderivative(rest, x, smooth);
        found.value += *F;
        return found;
    }
    if (!has_part_with(x, f, is_rounding)) {
        const auto is_periodic = [&](const ex& call) { return phase_of(call, x).has_value(); };
        const auto F = any_of(innermost_breaks(f, x), is_periodic) ? std::nullopt
                                                                   : on_whole_line(f, x, smooth);
        if (F)
            return {*F, 0, method};
        integration by_abs = smooth(without_extrema(f));
        const auto periodic = by_abs.is_decided() ? std::nullopt : on_whole_line(f, x, smooth);
        return periodic ? integration{*periodic, 0, method} : by_abs;
    }
    if (const auto F = on_whole_line(f, x, smooth))
        return {*F, 0, method};
    const auto [constant, moving] = split_constant_factor(f, x);
    if (!is_exactly_a<add>(moving))
        return failure;
    integration total{0, 0, method};
    for (const ex& term : terms_of(moving)) {
        const integration part = piecewise_antiderivative(term, x, smooth);
        total.value += constant * part.value;
        total.remainder += constant * part.remainder;
    }
    total.reason = total.is_solved() ? method : failure.reason;
    return total;
}

} // namespace risch::definite
