#include "summation/summand.h"
#include "catalog/derivative.h"
#include "kernel/normal.h"
#include "kernel/partial_fractions.h"
#include "limit/limit.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "present/angles.h"
#include "present/powers.h"
#include "support/expression.h"
#include "support/runner.h"

namespace risch::summation {

using namespace GiNaC;

namespace {

/// Of tgamma's arguments; each unit brings a linear factor.
constexpr int steepest_argument = 20;
constexpr int widest_offset = 200;

/// The logarithm of a rational function, by those of its monic factors if they are positive.
ex split_logarithm(const ex& u, const index_range& range) {
    if (!is_rational_in(u, range.k))
        return log(u);
    const factored_form form = factored(u);
    ex constant = form.unit;
    ex total = 0;
    for (const auto& [base, exponent] : form.factors) {
        const ex lead = coefficients_in(base, range.k).value().back();
        constant *= sized_pow(lead, exponent);
        if (!base.has(range.k))
            continue;
        const ex monic = sized_expand(base / lead);
        if (!range.is_positive(monic))
            return log(u);
        total += exponent * log(monic);
    }
    return total + log(constant);
}

/// The arctangent of a rational function without poles, by those of linear functions. They are read
/// from the partial fractions of its derivative.
ex split_arctangent(const ex& call, const index_range& range) {
    const ex& k = range.k;
    if (!is_rational_in(call.op(0), k) || as_linear(call.op(0), k))
        return call;
    const ex divisor = numerator_and_denominator(call.op(0)).op(1);
    if (!range.is_positive(divisor) && !range.is_positive(-divisor))
        return call;
    const ex slope = derivative(call, k);
    rational_form field(slope + k);
    const auto form = partial_fractions(field.convert(slope), field.variable_of(k));
    ex total = 0;
    for (const auto& [base, numerators] : form.poles) {
        if (base.degree() != 2 || numerators.size() != 1 || numerators[0].degree() != 0)
            return call;
        const ex square = to_expression(base[0] - base[1] * base[1] / 4);
        if (range.known.sign(square) != 1)
            return call;
        const ex width = resolve_signs(sqrt(square), range.known);
        total += to_expression(numerators[0][0]) / width *
                 atan(sized_expand((k + to_expression(base[1]) / 2) / width));
    }
    const auto constant = limit(call - total, {k, infinity()}, range.known);
    return constant ? total + *constant : call;
}

/// e with the calls in its sums and products written by exp, log and tgamma.
ex in_basic_functions(const ex& e, const index_range& range) {
    const auto again = [&](const ex& u) { return in_basic_functions(u, range); };
    if (!e.has(range.k))
        return e;
    if (is_arithmetic(e))
        return map_operands(e, again);
    if (!is_a<function>(e))
        return e;
    const ex u = e.op(0);
    if (is_call_of(e, log_record))
        return split_logarithm(u, range);
    if (is_call_of(e, atan_record))
        return split_arctangent(e, range);
    if (is_call_of(e, atanh_record) && is_rational_in(u, range.k))
        return again(by_definition(e).value());
    const bool is_wave =
        is_call_of(e, sin_record, cos_record, sinh_record, cosh_record) && as_linear(u, range.k);
    return is_wave || is_gamma_quotient(e) ? again(by_definition(e).value()) : e;
}

/// The slope of the argument, if e is tgamma(n*k + b) for a small whole n.
std::optional<int> gamma_slope(const ex& e, const ex& k) {
    const auto line = is_call_of(e, tgamma_record) ? as_linear(e.op(0), k) : std::nullopt;
    const auto n = line ? as_rational(line->slope) : std::nullopt;
    return n && n->is_integer() && abs(*n) <= steepest_argument ? std::optional(n->to_int())
                                                                : std::nullopt;
}

/// tgamma(z+n)/tgamma(z)
ex rising_factorial(const ex& z, int n) {
    ex product = 1;
    for (int j = 0; j < std::abs(n); ++j)
        product *= n > 0 ? z + j : 1 / (z - j - 1);
    return product;
}

/// e with each tgamma lowered to the least of those whose arguments differ by whole numbers.
ex with_common_gammas(const ex& e, const ex& k) {
    const exvector calls =
        subexpressions(e, [&](const ex& u) { return gamma_slope(u, k).has_value(); });
    exmap lowered;
    for (const ex& call : calls) {
        int steps = 0;
        for (const ex& other : calls)
            if (const auto gap = as_rational(sized_expand(call.op(0) - other.op(0)));
                gap && gap->is_integer() && *gap > steps && *gap <= widest_offset)
                steps = gap->to_int();
        const ex z = sized_expand(call.op(0) - steps);
        lowered[call] = rising_factorial(z, steps) * tgamma(z);
    }
    return replace(e, lowered);
}

/// Takes base^exponent, which is not rational in k, into the summand.
void absorb(summand& s, const ex& base, const ex& exponent, const index_range& range) {
    const ex& k = range.k;
    const bool is_whole = exponent.info(info_flags::integer);
    const auto rate = as_linear(exponent, k);
    const auto line = as_linear(is_call_of(base, exp_record) ? base.op(0) : base, k);
    if (rate && !base.has(k)) {
        s.ratio *= principal_power(base, rate->slope);
        s.rational *= principal_power(base, rate->offset);
    } else if (is_call_of(base, exp_record) && line && !exponent.has(k) &&
               (is_whole || range.known.is_real(base.op(0)))) {
        s.ratio *= exp(line->slope * exponent);
        s.rational *= exp(line->offset * exponent);
    } else if (is_exactly_a<power>(base) && !exponent.has(k) &&
               (is_whole || (!base.op(0).has(k) && range.known.sign(base.op(0)) == 1 &&
                             range.known.is_real(base.op(1))))) {
        absorb(s, base.op(0), sized_expand(base.op(1) * exponent), range);
    } else if (is_whole && gamma_slope(base, k)) {
        s.gammas *= sized_pow(base, exponent);
    } else if (line && !is_call_of(base, exp_record) && !exponent.has(k) &&
               (range.known.sign(line->slope) == 1 ||
                range.is_positive(k + line->offset / line->slope))) {
        const ex monic = k + cancelled(line->offset / line->slope);
        const numeric n = whole_offset(exponent);
        s.rational *= principal_power(line->slope, exponent) * sized_pow(monic, n);
        s.rest *= sized_pow(monic, sized_expand(exponent - n));
    } else {
        s.rest *= range.shifted(principal_power(base, exponent), 0);
    }
}

} // namespace

ex index_range::shifted(const ex& e, const ex& offset) const {
    return bottom_up(at(e, k, k + offset), [&](const ex& u) {
        const bool is_node = is_a<function>(u) || is_exactly_a<power>(u);
        return is_node && u.has(k) ? map_operands(u, sized_expand) : u;
    });
}

bool index_range::is_positive(const ex& e) const {
    if (infinite_sign(first) != 0)
        return known.strict_sign(e, k) == 1;
    const auto test = [&] {
        return known.sign(at(e, k, first)) == 1 &&
               known.with_range(k, first, infinity()).strict_sign(e, k) == 1;
    };
    return runner().attempt("the sign of a term", 0, test);
}

ex summand::value(const ex& k) const {
    const ex geometric = is_call_of(ratio, exp_record) ? exp(k * ratio.op(0)) : ex(pow(ratio, k));
    return rational * geometric * gammas * rest;
}

bool is_gamma_quotient(const ex& e) {
    return is_ex_the_function(e, factorial) || is_ex_the_function(e, binomial) ||
           is_ex_the_function(e, beta);
}

numeric whole_offset(const ex& e) {
    for (const ex& term : terms_of(sized_expand(e)))
        if (is_exactly_a<numeric>(term))
            return floor_of(ex_to<numeric>(term).real());
    return 0;
}

void gather(std::vector<summand>& list, const summand& more, const domain& known) {
    const auto like = find_if(list, [&](const summand& s) {
        return s.gammas.is_equal(more.gammas) && s.rest.is_equal(more.rest) &&
               (s.ratio.is_equal(more.ratio) || known.is_zero(s.ratio - more.ratio));
    });
    if (like == list.end())
        list.push_back(more);
    else
        like->rational += more.rational;
}

std::vector<summand> summands_of(const ex& term, const index_range& range) {
    const ex& k = range.k;
    std::vector<summand> list;
    const ex basic = with_common_gammas(in_basic_functions(term, range), k);
    for (const ex& product : terms_of(is_rational_in(basic, k) ? basic : sized_expand(basic))) {
        spend();
        summand s;
        for (const ex& part : factors_of(product)) {
            if (is_rational_in(part, k))
                s.rational *= part;
            else if (is_exactly_a<power>(part))
                absorb(s, part.op(0), part.op(1), range);
            else
                absorb(s, part, 1, range);
        }
        s.ratio = merge_powers(s.ratio);
        for (const int unit : {1, -1})
            if (range.known.is_zero(s.ratio - unit))
                s.ratio = unit;
        gather(list, s, range.known);
    }
    for (summand& s : list)
        s.rational = cancelled(s.rational);
    erase_if(list, [](const summand& s) { return s.rational.is_zero(); });
    return list;
}

ex term_ratio(const summand& s, const ex& k) {
    ex ratio = s.ratio * at(s.rational, k, k + 1) / s.rational;
    for (const ex& part : factors_of(s.gammas))
        if (const auto [call, n] = as_whole_power(part); call.has(k))
            ratio *= sized_pow(rising_factorial(call.op(0), gamma_slope(call, k).value()), n);
    return cancelled(ratio);
}

} // namespace risch::summation
