#include "summation/series.h"

#include "catalog/catalog.h"
#include "kernel/normal.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "meijer/series.h"
#include "present/complex_parts.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::summation {

using namespace GiNaC;

namespace {

/// So many terms are taken off a polylogarithm's series.
constexpr int most_missing_terms = 100;

complex_parts parts_of(const ex& e, const domain& known) {
    if (const auto parts = split_complex(e, known.signs()))
        return *parts;
    throw gave_up("the real part of " + to_text(e) + " cannot be told");
}

/// The sign of |z| - 1.
int side_of_unit_circle(const ex& z, const domain& known) {
    ex rate = 0;
    ex rest = 1;
    for (const ex& part : factors_of(z)) {
        if (is_call_of(part, exp_record))
            rate += parts_of(part.op(0), known).real;
        else if (is_exactly_a<power>(part) && has_symbols(part.op(1)) &&
                 known.sign(part.op(0)) == 1)
            rate += parts_of(part.op(1), known).real * log(part.op(0));
        else
            rest *= part;
    }
    const complex_parts w = parts_of(rest, known);
    const ex norm = sized_expand(pow(w.real, 2) + pow(w.imaginary, 2));
    return known.demand_sign(rate.is_zero() ? norm - 1 : 2 * rate + log(norm));
}

/// The sign that log|t(k)| - order*log(k) has in the end, or 0 if it stays bounded, for the term
/// with this ratio.
int growth_beside_power(const ex& ratio, int order, const index_range& range) {
    const ex quotient = numerator_and_denominator(ratio);
    const exvector a = coefficients_in(quotient.op(0), range.k).value();
    const exvector b = coefficients_in(quotient.op(1), range.k).value();
    if (a.size() != b.size())
        return a.size() > b.size() ? 1 : -1;
    if (const int side = side_of_unit_circle(cancelled(a.back() / b.back()), range.known))
        return side;
    const std::size_t n = a.size();
    const ex degree = n < 2 ? 0 : cancelled(a[n - 2] / a.back() - b[n - 2] / b.back());
    return range.known.demand_sign(parts_of(degree, range.known).real - order);
}

/// The series from k = start of the term with this ratio is t(start) * pFq(upper; lower; argument).
struct hypergeometric_series {
    exvector upper{1};
    exvector lower;
    ex argument;
};

std::optional<hypergeometric_series> series_of(const ex& ratio, const ex& k, const ex& start) {
    const factored_form form = factored(ratio);
    hypergeometric_series series;
    series.argument = form.unit;
    for (const auto& [base, exponent] : form.factors) {
        const auto line = as_linear(base, k);
        if (base.has(k) && !line)
            return std::nullopt;
        series.argument *= sized_pow(line ? line->slope : base, exponent);
        exvector& side = exponent > 0 ? series.upper : series.lower;
        if (line)
            side.insert(side.end(), static_cast<std::size_t>(std::abs(exponent)),
                        sized_expand(start + line->offset / line->slope));
    }
    if (const std::size_t one = index_of(1, series.lower); one < series.lower.size()) {
        series.lower.erase(series.lower.begin() + static_cast<long>(one));
        series.upper.erase(series.upper.begin());
    }
    return series;
}

bool is_nonpositive_integer(const ex& e) {
    return as_rational(e) && (-e).info(info_flags::nonnegint);
}

/// The numerator is written in falling factorials, each of which starts a series of its own.
std::optional<ex> by_hypergeometric_functions(const summand& s, const index_range& range,
                                              const ex& last) {
    const ex& k = range.k;
    if (!is_rational_in(s.rest, k))
        return std::nullopt;
    const ex quotient = numerator_and_denominator(s.rational * s.rest);
    ex total = 0;
    ex p = quotient.op(0);
    summand part{1 / quotient.op(1), s.ratio, s.gammas};
    for (int order = 0; !p.is_zero(); ++order) {
        const ex start = range.first + order;
        const auto series = series_of(term_ratio(part, k), k, start);
        if (!series || any_of(series->lower, is_nonpositive_integer) ||
            (infinite_sign(last) == 0 && !is_among(sized_expand(start - last), series->upper)))
            return std::nullopt;
        if (const ex weight = cancelled(at(p, k, range.first)); !weight.is_zero())
            total +=
                weight * at(part.value(k), k, start) *
                meijer::series_value(series->upper, series->lower, series->argument, range.known);
        part.rational *= (k - start) / (order + 1);
        p = cancelled(at(p, k, k + 1) - p);
    }
    return total;
}

std::optional<ex> by_polylogarithms(const summand& s, const index_range& range) {
    const std::vector<shifted_power> powers = as_powers(s, range.k);
    const auto start = powers.empty() ? std::nullopt : as_rational(range.first + powers[0].offset);
    if (!start || !start->is_pos_integer() || *start > most_missing_terms)
        return std::nullopt;
    ex total = 0;
    for (const auto& [coefficient, offset, exponent] : powers) {
        ex value = exponent.is_equal(-1) ? -log(1 - s.ratio) : sized_call(Li(-exponent, s.ratio));
        for (numeric n = 1; n < *start; n += 1)
            value -= sized_pow(s.ratio, n) * sized_pow(n, exponent);
        total += coefficient * value / sized_pow(s.ratio, offset);
    }
    return total;
}

} // namespace

std::optional<ex> limit_of_sequence(const ex& e, const ex& k, const domain& known) {
    const std::function<ex(const ex&)> by_lgamma = [&](const ex& u) -> ex {
        if (!u.has(k))
            return u;
        if (is_gamma_quotient(u))
            return bottom_up(by_definition(u).value(), by_lgamma);
        return is_call_of(u, tgamma_record) ? exp(lgamma(u.op(0))) : u;
    };
    return limit(bottom_up(e, by_lgamma), {k, infinity()}, known);
}

std::optional<ex> value_at_infinity(const reduced_sum& found, const index_range& range) {
    ex total = 0;
    bool is_tame = true;
    for (const closed_part& part : found.parts) {
        const summand& s = part.exact;
        const bool vanishes = s.gammas.is_equal(1)
                                  ? part.is_tame && side_of_unit_circle(s.ratio, range.known) < 0
                                  : growth_beside_power(term_ratio(s, range.k), 0, range) < 0;
        total += vanishes ? 0 : part.asymptotic;
        is_tame = is_tame && (vanishes || part.is_tame);
    }
    auto value = limit_of_sequence(total, range.k, range.known);
    if (!value && !is_tame) // it may have one along the whole numbers
        throw gave_up("the limit of the partial sums could not be found");
    return value;
}

std::optional<bool> converges(const summand& s, const index_range& range) {
    const ex& k = range.k;
    if (const auto powers = as_powers(s, k); !powers.empty() && !s.ratio.is_equal(1)) {
        const int side = side_of_unit_circle(s.ratio, range.known);
        return side != 0
                   ? side < 0
                   : range.known.demand_sign(parts_of(powers[0].exponent, range.known).real) < 0;
    }
    if (!is_rational_in(s.rest, k))
        return std::nullopt;
    const ex ratio = term_ratio({s.rational * s.rest, s.ratio, s.gammas}, k);
    for (const ex& part : factors_of(s.gammas)) {
        // The terms vanish in the end, or do so for some parameters.
        const auto [call, exponent] = as_whole_power(part);
        if (call.has(k) && as_linear(call.op(0), k).value().slope < 0)
            return (exponent < 0 && range.known.is_integer(at(call.op(0), k, 0))) ||
                           growth_beside_power(ratio, -1, range) < 0
                       ? std::optional(true)
                       : std::nullopt;
    }
    const auto far = limit(ratio, {k, infinity()}, range.known);
    const bool keeps_direction = far && range.known.is_zero(*far - 1);
    return growth_beside_power(ratio, keeps_direction ? -1 : 0, range) < 0;
}

std::optional<ex> series_value(const summand& s, const index_range& range, const ex& last) {
    if (auto value = infinite_sign(last) != 0 ? by_polylogarithms(s, range) : std::nullopt)
        return value;
    return by_hypergeometric_functions(s, range, last);
}

} // namespace risch::summation
