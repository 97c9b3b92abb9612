#include "summation/sum.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "summation/gamma_values.h"
#include "summation/series.h"
#include "support/decimals.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::summation {

using namespace GiNaC;

namespace {

/// So many terms are simply added; and so many where there is no closed form.
constexpr int few_terms = 4;
constexpr int most_terms = 100000;

/// Whether the irreducible p vanishes at no index, for generic parameters. Those in the ends stand
/// for whole numbers, and are not generic.
bool spares_indices(const ex& p, const index_range& range, const ex& last) {
    if (!p.has(range.k) || is_call_of(p, exp_record) ||
        (is_exactly_a<power>(p) && !p.op(0).has(range.k)) || range.is_positive(p) ||
        range.is_positive(-p))
        return true;
    const ex ends = lst{range.first, last};
    if (!p.is_polynomial(range.k) || range.known.has_integer(p) ||
        any_of(symbols_of(p), [&](const ex& s) { return ends.has(s); }))
        return false;
    const auto line = as_linear(p, range.k);
    const ex root = line ? cancelled(-line->offset / line->slope) : 0;
    return !line || (as_rational(root) ? !root.info(info_flags::integer)
                                       : has_symbols(root) || !range.known.is_real(root) ||
                                             !range.known.is_zero(sin(Pi * root)));
}

/// Whether the terms are finite. The poles of tgamma show when the closed form is evaluated.
bool is_regular(const ex& term, const index_range& range, const ex& last) {
    const auto is_spared = [&](const factor_power<ex>& part) {
        return is_call_of(part.base, tgamma_record) || is_gamma_quotient(part.base) ||
               spares_indices(part.base, range, last);
    };
    return !any_subexpression(term, [&](const ex& node) {
        const bool is_bounded = is_exactly_a<power>(node)
                                    ? node.op(1).info(info_flags::positive)
                                    : !is_elementary_call(node) && !is_named_integral(node);
        return !is_bounded && node.has(range.k) &&
               any_of(criticals_of_node(node), [&](const critical& c) {
                   return !all_of(factored(c.argument).factors, is_spared);
               });
    });
}

std::optional<reduced_sum> reduced(const ex& term, const index_range& range, const ex& last) {
    return is_regular(term, range, last) ? std::optional(reduce(summands_of(term, range), range))
                                         : std::nullopt;
}

std::optional<ex> finite_sum(const ex& term, const index_range& range, const ex& last) {
    const auto found = reduced(term, range, last);
    if (!found)
        return std::nullopt;
    const ex S = found->antidifference(range.k);
    ex total = value_at(S, range.k, last + 1, range.known) -
               value_at(S, range.k, range.first, range.known);
    for (const summand& s : found->remainders) {
        const auto value = s.gammas.is_equal(1) ? std::nullopt : series_value(s, range, last);
        if (!value)
            return std::nullopt;
        total += *value;
    }
    return total;
}

ex term_by_term(const ex& term, const ex& k, const ex& first, const numeric& count) {
    exvector values;
    for (numeric n = 0; n < count; n += 1) {
        spend(500);
        values.push_back(at(term, k, first + n));
    }
    return add(values);
}

/// An alternating series whose terms tend to zero has the sum of its pairs.
std::optional<ex> by_pairs(const std::vector<summand>& summands, const index_range& range) {
    const ex& k = range.k;
    const auto is_plain = [](const summand& s) {
        return s.gammas.is_equal(1) && (s.ratio.is_equal(1) || s.ratio.is_equal(-1));
    };
    if (!all_of(summands, is_plain) || !as_rational(range.first) ||
        all_of(summands, [](const summand& s) { return s.ratio.is_equal(1); }))
        return std::nullopt;
    ex pair = 0;
    for (const ex& start : {range.first, range.first + 1}) {
        ex half = 0;
        for (const summand& s : summands)
            half += pow(s.ratio, start) * at(s.rational * s.rest, k, start + 2 * k);
        const auto far = limit(half, {k, infinity()}, range.known);
        if (!far || !range.known.is_zero(*far))
            return std::nullopt;
        pair += half;
    }
    return sum(pair, k, 0, infinity(), range.known);
}

std::optional<ex> infinite_sum(const ex& term, const index_range& range) {
    if (!is_regular(term, range, infinity()))
        return std::nullopt;
    if (auto value = by_pairs(summands_of(term, range), range))
        return value;
    const auto found = reduced(term, range, infinity());
    if (!found)
        return std::nullopt;
    int divergent = 0;
    for (const summand& s : found->remainders) {
        const auto is_convergent = converges(s, range);
        if (!is_convergent)
            return std::nullopt;
        divergent += *is_convergent ? 0 : 1;
    }
    const auto far = value_at_infinity(*found, range);
    divergent += far ? 0 : 1;
    if (divergent == 1)
        throw divergent_series();
    if (!far || divergent > 0) // two may cancel
        return std::nullopt;
    ex total = *far - value_at(found->antidifference(range.k), range.k, range.first, range.known);
    for (const summand& s : found->remainders) {
        const auto value = series_value(s, range, infinity());
        if (!value)
            return std::nullopt;
        total += *value;
    }
    return total;
}

template <class Work> std::optional<ex> unless_singular(const Work& work) {
    try {
        // GiNaC turns lgamma and tgamma of a complex rational into a float.
        const std::optional<ex> value = work();
        return value && has_decimals(*value) ? std::nullopt : value;
    } catch (const pole_error&) {
        return std::nullopt;
    } catch (const std::overflow_error&) { // GiNaC's division by zero
        return std::nullopt;
    }
}

} // namespace

std::optional<ex> antidifference(const ex& term, const ex& k, const ex& first,
                                 const domain& known) {
    return unless_singular([&]() -> std::optional<ex> {
        const auto found = reduced(term, {k, first, known}, infinity());
        return found && found->remainders.empty() ? std::optional(found->antidifference(k))
                                                  : std::nullopt;
    });
}

std::optional<ex> sum(const ex& term, const ex& k, const ex& first, const ex& last,
                      const domain& known) {
    const index_range range{k, first, known};
    if (infinite_sign(last) != 0) {
        auto value = unless_singular([&] { return infinite_sum(term, range); });
        // Comparison with the harmonic series; an oscillation may be missed by the indices.
        const auto is_large = [&] {
            return !any_subexpression(term, is_circular) && known.is_real(term) &&
                   is_too_large_to_integrate(term, {k, infinity()}, known);
        };
        if (!value && runner().attempt("the size of the terms", 200, is_large))
            throw divergent_series();
        return value;
    }
    return unless_singular([&]() -> std::optional<ex> {
        const auto count = as_rational(sized_expand(last - first + 1));
        if (!count || *count > few_terms) {
            if (auto value = unless_singular([&] { return finite_sum(term, range, last); }))
                return value;
            if (auto value = unless_singular([&] {
                    return finite_sum(at(term, k, -k), {k, -last, known}, -first);
                }))
                return value;
        }
        return count && *count <= most_terms ? std::optional(term_by_term(term, k, first, *count))
                                             : std::nullopt;
    });
}

} // namespace risch::summation
