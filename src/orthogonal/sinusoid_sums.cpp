#include "orthogonal/sinusoid_sums.h"

#include "catalog/catalog.h"
#include "catalog/derivative.h"
#include "domain/integers.h"
#include "domain/whole_zeros.h"
#include "kernel/rational_form.h"
#include "present/angles.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::orthogonal {

using namespace GiNaC;

namespace {

/// The number of terms doubles with each factor of a new frequency.
constexpr std::size_t most_terms = 256;
constexpr int highest_power = 64;

bool has_same_pace(const sinusoid& a, const sinusoid& b) {
    return a.rate.is_equal(b.rate) && a.frequency.is_equal(b.frequency);
}

void add_term(sinusoid_sum& sum, sinusoid term) {
    spend(20);
    term = {term.amplitude, sized_expand(term.rate), sized_expand(term.frequency),
            sized_expand(term.phase)};
    if (term.frequency.is_zero())
        term = {term.amplitude * reduce_angles(cos(term.phase)), term.rate};
    else if (has_minus_sign(term.frequency))
        term = {term.amplitude, term.rate, -term.frequency, -term.phase};
    for (sinusoid& old : sum)
        if (const ex shift = sized_expand((old.phase - term.phase) / Pi);
            has_same_pace(old, term) && is_exactly_a<numeric>(shift) &&
            shift.info(info_flags::integer)) {
            old.amplitude += pow(-1, shift) * term.amplitude;
            return;
        }
    if (sum.size() == most_terms)
        throw gave_up("a product of sinusoids has too many terms");
    if (!term.amplitude.is_zero())
        sum.push_back(term);
}

sinusoid_sum product_of(const sinusoid_sum& first, const sinusoid_sum& second) {
    sinusoid_sum product;
    for (const sinusoid& a : first)
        for (const sinusoid& b : second)
            for (const int side : {1, -1})
                add_term(product, {a.amplitude * b.amplitude / 2, a.rate + b.rate,
                                   a.frequency + side * b.frequency, a.phase + side * b.phase});
    return product;
}

std::optional<sinusoid_sum> of_call(const ex& e, const ex& x) {
    const bool is_power = is_exactly_a<power>(e) && !e.op(0).has(x) && !e.op(0).is_zero();
    if (!is_power && !is_exp_or_trigonometric(e))
        return std::nullopt;
    const auto line = as_linear(is_power ? e.op(1) : e.op(0), x);
    if (!line || is_call_of(e, tan_record, tanh_record))
        return std::nullopt;
    const auto [slope, offset] = *line;
    if (is_power)
        return sinusoid_sum{{pow(e.op(0), offset), slope * log(e.op(0))}};
    if (is_circular(e))
        return sinusoid_sum{{1, 0, slope, is_call_of(e, sin_record) ? offset - Pi / 2 : offset}};
    if (is_call_of(e, exp_record))
        return sinusoid_sum{{exp(offset), slope}};
    const int parity = parity_of(e);
    return sinusoid_sum{{exp(offset) / 2, slope}, {parity * exp(-offset) / 2, -slope}};
}

std::optional<sinusoid_sum> parsed(const ex& e, const ex& x) {
    if (!e.has(x) || e.is_equal(x))
        return sinusoid_sum{{e}};
    if (is_exactly_a<add>(e)) {
        sinusoid_sum sum;
        for (const ex& term : terms_of(e)) {
            const auto part = parsed(term, x);
            if (!part)
                return std::nullopt;
            for (const sinusoid& one : *part)
                add_term(sum, one);
        }
        return sum;
    }
    const auto [base, exponent] = as_whole_power(e);
    if (exponent < 0 || exponent > highest_power)
        return std::nullopt;
    if (!is_exactly_a<mul>(e) && exponent == 1)
        return of_call(e, x);
    sinusoid_sum product{{}};
    for (const ex& factor : exponent == 1 ? factors_of(e) : exvector(exponent.to_int(), base)) {
        const auto part = parsed(factor, x);
        if (!part)
            return std::nullopt;
        product = product_of(product, *part);
    }
    return product;
}

/// With the rate and the frequency taken to be 0.
ex resting_integral(const sinusoid& term, const ex& x, const ex& low, const ex& high) {
    ex total = 0;
    int degree = 0;
    for (const ex& c : coefficients_in(term.amplitude, x).value_or(exvector())) {
        ++degree;
        total += c * (sized_pow(high, degree) - sized_pow(low, degree)) / degree;
    }
    return total * reduce_angles(cos(term.phase));
}

/// By parts, until the amplitude is used up.
ex antiderivative_at(const sinusoid& term, const ex& x, const ex& point) {
    const ex& a = term.rate;
    const ex& w = term.frequency;
    const ex norm = a * a + w * w;
    const ex angle = sized_expand(w * point + term.phase);
    const ex cosine = reduce_angles(cos(angle));
    const ex sine = reduce_angles(sin(angle));
    ex total = 0;
    ex c = 1;
    ex s = 0;
    for (ex p = sized_expand(term.amplitude); !p.is_zero(); p = -derivative(p, x)) {
        spend(20);
        std::tie(c, s) =
            std::pair(cancelled((a * c - w * s) / norm), cancelled((w * c + a * s) / norm));
        total += at(p, x, point) * (c * cosine + s * sine);
    }
    return total * exp(sized_expand(a * point));
}

/// What vanishes with both the rate and the frequency.
ex pace_of(const sinusoid& term) {
    if (term.rate.is_zero())
        return term.frequency;
    if (!term.frequency.is_zero())
        return pow(term.rate, 2) + pow(term.frequency, 2);
    const ex turned = sized_expand(I * term.rate);
    return has_imaginary_unit(turned) ? term.rate : turned;
}

} // namespace

sinusoid_sum in_exponentials(const sinusoid_sum& sum) {
    sinusoid_sum result;
    for (const sinusoid& term : sum)
        for (const int side : {1, -1})
            add_term(result, {term.amplitude * reduce_angles(exp(side * I * term.phase)) / 2,
                              term.rate + side * I * term.frequency});
    return result;
}

std::optional<sinusoid_sum> as_sinusoids(const ex& e, const ex& x) {
    const auto found = parsed(e, x);
    if (!found)
        return std::nullopt;
    const sinusoid_sum sum = product_of(*found, {{}});
    const bool is_complex = any_of(sum, [](const sinusoid& term) {
        return has_imaginary_unit(lst{term.rate, term.frequency});
    });
    return is_complex ? in_exponentials(sum) : sum;
}

generic_value integral_of(const sinusoid_sum& sum, const ex& x, const ex& low, const ex& high,
                          const domain& known) {
    generic_value total;
    for (auto first = sum.begin(); first != sum.end(); ++first) {
        const auto is_alike = [&](const sinusoid& term) { return has_same_pace(term, *first); };
        if (std::any_of(sum.begin(), first, is_alike))
            continue;
        const ex pace = pace_of(*first);
        const bool rests = known.is_zero(pace);
        ex moving = 0;
        ex resting = 0;
        for (const sinusoid& term : sum)
            if (is_alike(term)) {
                resting += resting_integral(term, x, low, high);
                if (!rests)
                    moving += antiderivative_at(term, x, high) - antiderivative_at(term, x, low);
            }
        if (rests) {
            total.value += resting;
            continue;
        }
        moving = resolve_integers(moving, known);
        const exvector zeros = vanishing_factors(pace, known);
        if (zeros.size() == 1 && is_whole_linear(zeros[0], known) && cancelled(moving).is_zero()) {
            total.value += delta_at_zero(zeros[0], known) * resting;
        } else {
            total.value += moving;
            total.divisors = joined(total.divisors, zeros);
        }
    }
    return total;
}

} // namespace risch::orthogonal
