#include "definite/pieces/period.h"

#include "catalog/functions/piecewise.h"
#include "definite/methods/methods.h"
#include "definite/pieces/cuts.h"
#include "kernel/rational_form.h"
#include "present/simplify.h"
#include "summation/series.h"
#include "summation/sum.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// Of a common period; it has at least as many pieces, each with an integral in k.
constexpr int longest_period = 120;

constexpr char staircase_method[] = "a sum over the pieces";

/// The result of the work, unless it fails for the index, which the caller cannot restrict.
template <class Work> auto for_generic_index(const ex& k, const Work& work) -> decltype(work()) {
    try {
        return work();
    } catch (const needs_sign& asked) {
        if (!asked.subject.has(k))
            throw;
    } catch (const gave_up&) {
        spend(1); // If it was the effort that ran out, this throws again.
    } catch (const divergence&) {
        trace("the integral over a generic period diverges");
    } catch (const pole_error&) {
        trace("the formula for a period has a pole");
    }
    return {};
}

/// e without the switches and extrema whose arguments vanish for no k.
ex with_strict_signs(const ex& e, const ex& k, const domain& known) {
    return bottom_up(e, [&](const ex& node) {
        const bool is_open =
            (is_switch(node) || is_extremum(node)) && !any_subexpression(node, is_rounding);
        const auto sign = is_open ? known.strict_sign(deciding_argument(node), k) : std::nullopt;
        return !sign             ? node
               : is_switch(node) ? value_of_switch(node, *sign)
                                 : value_of_extremum(node, *sign);
    });
}

bool holds_for_all(const evaluation& found, const ex& inner) {
    return !found.needs_confirmation && none_of(symbols_of(inner), [&](const ex& s) {
        return list_of(found.conditions).has(s);
    });
}

} // namespace

/// Where a part of k would leave too in a longer period, `multiple` takes that up.
ex period::without_whole_periods(const ex& node, numeric& multiple) const {
    if (!node.has(k_))
        return node;
    if (is_exactly_a<add>(node)) {
        const ex expanded = node.has(t_) ? sized_expand(node) : node;
        return expanded.has(k_) ? node : expanded;
    }
    const bool is_sign = is_exactly_a<power>(node) && node.op(0).is_equal(-1);
    const ex unit = is_rounding(node)              ? 1
                    : is_sign                      ? 2
                    : is_circular(node)            ? 2 * Pi
                    : is_call_of(node, exp_record) ? 2 * Pi * I
                                                   : ex(0);
    if (unit.is_zero())
        return node;
    ex whole = 0;
    ex rest = 0;
    for (const ex& term : terms_of(sized_expand(node.op(is_sign ? 1 : 0)))) {
        const auto [factor, power] = split_constant_factor(term / unit, k_);
        const auto [base, exponent] = as_whole_power(power);
        const auto share = base.is_equal(k_) && exponent > 0 ? as_rational(factor) : std::nullopt;
        (share && share->is_integer() ? whole : rest) += term;
        if (share && length_ * lcm(multiple, share->denom()) <= longest_period)
            multiple = lcm(multiple, share->denom());
    }
    return is_sign ? pow(-1, rest) : with_argument(node, rest) + (is_rounding(node) ? whole : 0);
}

std::optional<period> period::of(const ex& f, const ex& w) {
    period found;
    for (numeric multiple = 1;; found.length_ *= std::exchange(multiple, 1)) {
        found.g_ = found.length_ *
                   bottom_up(at(f, w, found.length_ * (found.k_ + found.t_)), [&](const ex& node) {
                       return found.without_whole_periods(node, multiple);
                   });
        if (multiple == 1)
            break;
    }
    const auto moves = [&](const ex& call) { return call.has(found.k_); };
    if (any_of(innermost_breaks(found.g_, found.t_), moves) ||
        any_of(subexpressions(found.g_, is_impulse),
               [&](const ex& call) { return moves(call) || impulse_order(call) != 0U; }))
        return std::nullopt;
    return found;
}

std::optional<period::cell> period::integrated(const ex& g, const domain& known) const {
    const auto pieces = smooth_pieces({g, {t_, 0, 1}, known});
    if (!pieces)
        return std::nullopt;
    cell whole{*pieces, {}, {0, staircase_method}};
    for (task& piece : whole.pieces) {
        piece.f = with_strict_signs(piece.f, k_, piece.known);
        // The methods would take a generic sign for that of every index.
        if (any_subexpression(split_constant_factor(piece.f, t_).variable_part, [&](const ex& e) {
                return (is_switch(e) || is_rounding(e) || is_extremum(e)) && e.has(k_);
            }))
            return std::nullopt;
        evaluation part = by_any_method(piece);
        if (!holds_for_all(part, lst{k_, t_}) || piece.known.has_named_zero(part.value))
            return std::nullopt;
        if (is_tracing())
            trace("a piece of each period gives " + to_text(part.value));
        whole.values.push_back(part.value);
        whole.total.add(part);
    }
    return whole;
}

/// The integral over (0,part), for 0 <= part <= 1.
std::optional<evaluation> period::up_to(const cell& whole, const ex& part) const {
    evaluation total{0, staircase_method};
    const realsymbol end("end");
    for (const task& piece : whole.pieces) {
        const interval& range = piece.range;
        evaluation found = by_any_method(
            {piece.f, {t_, range.low, end}, piece.known.with_range(end, range.low, range.high)});
        if (!holds_for_all(found, lst{k_, t_, end}))
            return std::nullopt;
        std::ignore = at(found.value, end, range.low); // it must be finite at both ends
        std::ignore = at(found.value, end, range.high);
        found.value = at(found.value, end,
                         clamped(part, range, !range.low.is_zero(), !range.high.is_equal(1)));
        total.add(found);
    }
    return total;
}

/// Whether the integral over any part of a period tends to zero. It does on a piece where the
/// integrand keeps its sign and the whole integral does, or where the integrand does so uniformly:
/// a limit takes a sine for any bounded quantity. Throws where Cauchy's criterion fails.
bool period::fades(const cell& whole, const domain& known) const {
    const auto far = [&](const ex& e) { return summation::limit_of_sequence(e, k_, known); };
    for (std::size_t i = 0; i < whole.pieces.size(); ++i) {
        const task& piece = whole.pieces[i];
        const ex& value = whole.values[i];
        const auto oscillates = [&](const ex& e) {
            const bool is_growing = is_call_of(e, exp_record) || is_exactly_a<power>(e);
            const ex phase = is_growing ? e.op(e.nops() - 1) : e;
            return phase.has(k_) &&
                   (is_growing ? !known.is_real(e)
                               : is_circular(e) || is_piecewise(e) ||
                                     (is_special_function(e) && !is_call_of(e, tgamma_record) &&
                                      !summation::is_gamma_quotient(e)));
        };
        const auto size = far(value);
        if (!size || !known.is_zero(*size)) {
            if (size || !any_subexpression(value, oscillates))
                throw summation::divergent_series();
            return false;
        }
        const auto [constant, moving] = split_constant_factor(piece.f, t_);
        exmap masses;
        for (const ex& call : subexpressions(moving, is_impulse))
            masses[call] = 1;
        if (masses.empty() && piece.inside().sign(moving))
            continue;
        const ex anywhere =
            (piece.range.low * (1 - sin(k_)) + piece.range.high * (1 + sin(k_))) / 2;
        const auto height = far(constant * at(replace(moving, masses), t_, anywhere));
        if (!height || !known.is_zero(*height))
            return false;
    }
    return true;
}

std::optional<evaluation> period::sum(const numeric& first, const ex& last,
                                      const domain& known) const {
    const bool is_endless = infinite_sign(last) != 0;
    return for_generic_index(k_, [&]() -> std::optional<evaluation> {
        const auto whole =
            integrated(g_, known.with_range(k_, first - 1, is_endless ? last : last + 1));
        if (!whole || (is_endless && !fades(*whole, known)))
            return std::nullopt;
        evaluation total = whole->total;
        const auto value = summation::sum(total.value, k_, first, last, known);
        total.value = value.value_or(0);
        return value ? std::optional(total) : std::nullopt;
    });
}

std::optional<evaluation> period::antiderivative(const ex& y, const ex& first,
                                                 bool vanishes_at_infinity,
                                                 const domain& known) const {
    return for_generic_index(k_, [&]() -> std::optional<evaluation> {
        const auto whole = integrated(g_, known.with_range(k_, first, infinity()));
        const auto S =
            whole ? summation::antidifference(whole->total.value, k_, first, known) : std::nullopt;
        const realsymbol part("part");
        auto total = S ? up_to(*whole, part) : std::nullopt;
        if (!total)
            return std::nullopt;
        const ex start = infinite_sign(first) == 0 ? first : 0;
        if (infinite_sign(first) == 0) { // the formula is for k > first only
            const auto edge = integrated(at(g_, k_, first), known);
            const auto there = edge ? up_to(*edge, part) : std::nullopt;
            if (!there || !known.is_zero(edge->total.value - at(whole->total.value, k_, first)) ||
                !known.with_range(part, 0, 1).is_zero(there->value - at(total->value, k_, first)))
                return std::nullopt;
        }
        if (vanishes_at_infinity) {
            const auto rest = fades(*whole, known)
                                  ? summation::sum(whole->total.value, k_, start, infinity(), known)
                                  : std::nullopt;
            if (!rest)
                return std::nullopt;
            total->value -= *rest + at(*S, k_, start);
        }
        const realsymbol place("place");
        const ex plain = *S + at(total->value, part, place - k_);
        const ex value = smaller(simplify(plain, place), simplify_value(plain, known));
        const auto in_period = [&](const ex& k) { return replace(value, {{k_, k}, {place, y}}); };
        // A mass at the end of a period counts half.
        total->value = any_subexpression(g_, is_impulse)
                           ? (in_period(risch_floor(y)) + in_period(risch_ceil(y) - 1)) / 2
                           : in_period(risch_floor(y));
        return total;
    });
}

} // namespace risch::definite
