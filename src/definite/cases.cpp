#include "definite/cases.h"

#include "catalog/functions/piecewise.h"
#include "kernel/rational_form.h"
#include "present/simplify.h"
#include "support/expression.h"
#include "support/runner.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// In milliseconds of effort; the value is right without this work.
constexpr std::uint64_t effort_on_steps = 300;
/// Each doubles the cases.
constexpr std::size_t most_steps = 8;
/// By so much may the value grow.
constexpr long price_of_extrema = 4;

bool is_step(const ex& e) {
    return is_call_of(e, step_record);
}

domain where_positive(const ex& s, domain known) {
    try {
        known.assume_positive(s);
    } catch (const std::invalid_argument&) {
        throw gave_up("a step has only one case");
    }
    return known;
}

ex tidied(const ex& e) {
    return expanded_if_smaller(simplify(e, symbol()));
}

/// The extrema of e that are the same throughout the other case, each as a key for itself; so
/// `replace` leaves them alone.
exmap inert_extrema(const ex& e, const ex& v, const domain& other) {
    exmap kept;
    for (const ex& call : subexpressions(e, is_extremum))
        if (!call.is_equal(v) && !resolve_signs(call, other).has(v))
            kept[call] = call;
    return kept;
}

/// For s = slope * (v - root): e with v kept on the side of the root where s has this sign.
ex kept_on_side(const ex& e, const ex& v, const ex& root, int side, const domain& other) {
    exmap values = inert_extrema(e, v, other);
    values[v] = side > 0 ? risch_max(v, root) : risch_min(v, root);
    return replace(e, values);
}

/// A function that is `difference` for s > 0 and zero for s < 0, as a multiple of a power of
/// max(s,0); terms that vanish there anyway stay.
std::optional<ex> truncated(const ex& difference, const ex& s, const domain& negative) {
    ex inert = 0;
    for (const ex& term : terms_of(sized_expand(difference)))
        inert += any_subexpression(term, is_extremum) && resolve_signs(term, negative).is_zero()
                     ? term
                     : 0;
    const factored_form form = factored(cancelled(difference - inert));
    ex product = form.unit;
    bool vanishes = form.unit.is_zero();
    for (const auto& [base, exponent] : form.factors) {
        const auto ratio = exponent > 0 ? as_rational(cancelled(base / s)) : std::nullopt;
        vanishes = vanishes || ratio;
        product *= sized_pow(ratio ? *ratio * risch_max(s, 0) : base, exponent);
    }
    return vanishes ? std::optional(product + tidied(inert)) : std::nullopt;
}

/// Whether e may be evaluated where it does not count: it neither has poles nor grows fast there.
bool is_harmless(const ex& e, const ex& s) {
    return !any_subexpression(e, [&](const ex& part) {
        const bool is_plain = part.nops() == 0 || is_exactly_a<add>(part) || is_extremum(part) ||
                              is_exactly_a<mul>(part) || is_call_of(part, abs_record) ||
                              (is_whole_power(part) && part.op(1).info(info_flags::positive));
        return !is_plain && any_of(symbols_of(s), [&](const ex& v) { return part.has(v); });
    });
}

void add_candidates_in(const ex& v, const ex& s, const ex& above, const ex& below,
                       const domain& positive, const domain& negative, exvector& candidates) {
    const auto line = as_linear(s, v);
    const int side = line && positive.sign(line->slope) == negative.sign(line->slope)
                         ? positive.sign(line->slope).value_or(0)
                         : 0;
    if (side == 0)
        return;
    const ex root = cancelled(-line->offset / line->slope);
    // Each case is evaluated on its own side only.
    ex common = 0;
    for (const ex& term : terms_of(above))
        common += below.has(term) && size_of(below - term) < size_of(below) ? term : 0;
    exmap at_root = inert_extrema(above, v, negative);
    for (auto& [call, value] : at_root)
        value = resolve_signs(call, negative);
    at_root[v] = root;
    candidates.push_back(
        expanded_if_smaller(common + kept_on_side(above - common, v, root, side, negative) +
                            kept_on_side(below - common, v, root, -side, positive) -
                            tidied(resolve_signs(replace(above - common, at_root), domain()))));
    if (is_harmless(below, s))
        candidates.push_back(below + kept_on_side(tidied(above - below), v, root, side, negative));
    if (is_harmless(above, s))
        candidates.push_back(above + kept_on_side(tidied(below - above), v, root, -side, positive));
}

std::optional<ex> by_cases_of_steps(const ex& given, const domain& known) {
    const ex value = resolve_signs(given, known);
    const exvector steps = subexpressions(value, is_step);
    if (steps.empty())
        return tidied(value);
    const ex s = steps[0].op(0);
    if (!known.is_real(s))
        return std::nullopt;
    const domain positive = where_positive(s, known);
    const domain negative = where_positive(-s, known);
    const auto above = by_cases_of_steps(replace(value, {{steps[0], 1}}), positive);
    const auto below =
        above ? by_cases_of_steps(replace(value, {{steps[0], 0}}), negative) : std::nullopt;
    return below ? joined_by_extrema(s, *above, *below, positive, negative) : std::nullopt;
}

/// For a sum of terms step(s) * rise, where each rise vanishes with its s.
std::optional<ex> step_by_step(const ex& given, const domain& known) {
    ex value = resolve_signs(given, known);
    for (const ex& call : subexpressions(value, is_step)) {
        const ex s = call.op(0);
        const ex rest = replace(value, {{call, 0}});
        const ex rise = tidied(replace(value, {{call, 1}}) - rest);
        if (any_subexpression(rise, is_step) || !known.is_real(s))
            return std::nullopt;
        const domain positive = where_positive(s, known);
        const domain negative = where_positive(-s, known);
        const auto joined = joined_by_extrema(s, rise, 0, positive, negative);
        if (!joined)
            return std::nullopt;
        value = rest + *joined;
    }
    return expanded_if_smaller(value);
}

} // namespace

std::optional<ex> joined_by_extrema(const ex& s, const ex& above, const ex& below,
                                    const domain& positive, const domain& negative) {
    // The test would not see a mass on the border.
    if (any_subexpression(lst{above, below}, is_impulse))
        return std::nullopt;
    exvector candidates;
    const auto offer = [&](const std::function<void()>& work) {
        std::ignore = runner().attempt("a form with min and max", effort_on_steps, [&] {
            work();
            return true;
        });
    };
    if (any_subexpression(lst{above, below}, is_extremum))
        candidates = {above, below};
    else if (above.is_equal(below))
        return above;
    for (const ex& v :
         subexpressions(s, [](const ex& e) { return is_a<symbol>(e) || is_extremum(e); }))
        offer([&] { add_candidates_in(v, s, above, below, positive, negative, candidates); });
    if (is_harmless(lst{above, below}, s))
        offer([&] {
            if (const auto rise = truncated(above - below, s, negative))
                candidates.push_back(below + *rise);
            if (const auto fall = truncated(below - above, -s, positive))
                candidates.push_back(above + *fall);
        });
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](const ex& a, const ex& b) { return size_of(a) < size_of(b); });
    const auto agrees = [](const ex& a, const ex& b, const domain& known) {
        return known.is_zero(resolve_signs(a, known) - resolve_signs(b, known));
    };
    for (const ex& candidate : candidates)
        if (runner().attempt("a test of a form with min and max", effort_on_steps, [&] {
                return agrees(candidate, above, positive) && agrees(candidate, below, negative);
            }))
            return candidate;
    return std::nullopt;
}

ex without_steps(const ex& value, const domain& known) {
    const std::size_t count = subexpressions(value, is_step).size();
    if (count == 0 || count > most_steps)
        return value;
    std::optional<ex> best;
    for (const auto rewrite : {step_by_step, by_cases_of_steps})
        if (const auto found = runner().attempt("a value without step", effort_on_steps,
                                                [&] { return rewrite(value, known); }))
            best = best ? smaller(*best, *found) : *found;
    return best && size_of(*best) <= size_of(value) + price_of_extrema ? *best : value;
}

} // namespace risch::definite
