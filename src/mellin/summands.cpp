#include "mellin/summands.h"

#include "catalog/catalog.h"
#include "catalog/mellin/forms.h"
#include "kernel/rational_form.h"
#include "support/expression.h"

namespace risch::mellin {

using namespace GiNaC;

namespace {

/// Of a sum that is multiplied out.
constexpr int highest_power = 8;

/// factor * sum^count, multiplied out no deeper than that.
ex distributed(const ex& factor, const ex& sum, int count = 1) {
    ex product = factor;
    for (int k = 0; k < count; ++k) {
        exvector terms;
        for (const ex& old : k == 0 ? exvector{product} : terms_of(product))
            for (const ex& term : terms_of(sum))
                terms.push_back(old * term);
        spend(100 * terms.size());
        product = add(terms);
    }
    return product;
}

/// The factors of f that pass the test, with their exponents, if those are small natural numbers.
std::vector<std::pair<ex, int>> powers_in(const ex& f, const ex& x,
                                          const std::function<bool(const ex&)>& wanted) {
    std::vector<std::pair<ex, int>> found;
    for (const ex& part : factors_of(f))
        if (const auto [base, count] = as_whole_power(part);
            count > 0 && count <= highest_power && base.has(x) && wanted(base))
            found.emplace_back(base, count.to_int());
    return found;
}

ex with_power_replaced(const ex& f, const ex& base, int count, const ex& sum) {
    return distributed(f / pow(base, count), sum, count);
}

bool is_sinusoid(const ex& e) {
    return is_call_of(e, sin_record, cos_record, sinh_record, cosh_record);
}

bool is_wave(const ex& e) {
    return is_call_of(e, sin_record, cos_record);
}

/// The product of two sines or cosines as a sum.
ex linearised(const ex& first, const ex& second) {
    const bool is_first_sine = is_call_of(first, sin_record);
    const bool is_second_sine = is_call_of(second, sin_record);
    const ex sum = sized_expand(first.op(0) + second.op(0));
    const ex gap = sized_expand(first.op(0) - second.op(0));
    if (is_first_sine == is_second_sine)
        return cos(gap) / 2 + (is_first_sine ? -1 : 1) * cos(sum) / 2;
    return sin(sum) / 2 + (is_first_sine ? 1 : -1) * sin(gap) / 2;
}

std::optional<ex> by_addition_theorems(const ex& f, const product_reader& reader) {
    const ex& x = reader.range.x;
    const auto waves = powers_in(f, x, is_wave);
    for (const auto& [call, count] : waves) {
        const auto terms = reader.terms_in(call.op(0));
        if (!terms || terms->size() != 2)
            continue;
        const ex a = terms->front().coefficient * sized_pow(x, terms->front().degree);
        const ex b = terms->back().coefficient * sized_pow(x, terms->back().degree);
        return with_power_replaced(f, call, count,
                                   is_call_of(call, sin_record)
                                       ? sin(a) * cos(b) + cos(a) * sin(b)
                                       : cos(a) * cos(b) - sin(a) * sin(b));
    }
    for (std::size_t i = 0; i < waves.size(); ++i)
        for (std::size_t j = waves[i].second > 1 ? i : i + 1; j < waves.size(); ++j) {
            const ex& first = waves[i].first;
            const ex& second = waves[j].first;
            if (!cancelled(first.op(0) / second.op(0)).has(x))
                return distributed(f / (first * second), linearised(first, second));
        }
    return std::nullopt;
}

/// By 1 = (d*(1 + c*y) - c*(1 + d*y))/(d - c).
std::optional<ex> by_partial_fractions(const ex& f, const power_product& product, const ex& x) {
    std::vector<binomial_power> poles = product.binomials;
    erase_if(poles, [](const binomial_power& b) { return !small_natural(-b.exponent); });
    for (std::size_t i = 0; i < poles.size(); ++i)
        for (std::size_t j = 0; j < i; ++j) {
            if (!poles[i].degree.is_equal(poles[j].degree))
                continue;
            const ex& c = poles[i].coefficient;
            const ex& d = poles[j].coefficient;
            const ex y = sized_pow(x, poles[i].degree);
            const ex share = cancelled(d / (d - c));
            return f * share * (1 + c * y) + f * cancelled(1 - share) * (1 + d * y);
        }
    return std::nullopt;
}

/// The logarithm of a product of positive factors as a sum.
std::optional<ex> split_logarithm(const ex& call, const product_reader& reader) {
    const ex& x = reader.range.x;
    const power_product u = reader.read(call.op(0));
    if (!u.is_algebraic() || reader.sign(u.scale) != 1 || !reader.known.is_real(u.degree))
        return std::nullopt;
    ex sum = log(u.scale) + u.degree * log(x);
    for (const auto& [coefficient, degree, exponent] : u.binomials) {
        const ex base = 1 + coefficient * sized_pow(x, degree);
        if (reader.sign(base) != 1 || !reader.known.is_real(exponent))
            return std::nullopt;
        sum += exponent * log(base);
    }
    return is_exactly_a<add>(sum) ? std::optional(sum) : std::nullopt;
}

/// The sum without the terms that divide by tgamma at a pole.
ex without_null_terms(const ex& sum, const domain& known) {
    const auto is_null = [&](const ex& part) {
        const auto [base, count] = as_whole_power(part);
        return count < 0 && is_call_of(base, tgamma_record) && known.is_integer(base.op(0)) &&
               known.sign(1 - base.op(0)) == 1;
    };
    ex kept = 0;
    for (const ex& term : terms_of(sum))
        kept += any_of(factors_of(term), is_null) ? 0 : term;
    return kept;
}

} // namespace

std::optional<ex> with_merged_exponentials(const ex& f, const power_product& product,
                                           const product_reader& reader) {
    const auto sinusoids = powers_in(f, reader.range.x, is_sinusoid);
    const auto rates = sinusoids.empty() ? std::nullopt : reader.terms_in(product.exponent);
    for (const auto& [call, count] : rates ? sinusoids : decltype(sinusoids)()) {
        const auto merges = [&](const power_term& term) {
            return term.degree.is_zero() || any_of(*rates, [&](const power_term& rate) {
                       return rate.degree.is_equal(term.degree);
                   });
        };
        if (const auto terms = reader.terms_in(call.op(0)); terms && all_of(*terms, merges))
            return with_power_replaced(f, call, count, sized_expand(mellin_summands(call).value()));
    }
    return std::nullopt;
}

std::optional<ex> by_exponentials(const ex& f, const ex& wave,
                                  const std::function<std::optional<ex>(const ex&)>& integral) {
    const auto ahead = integral(f / wave * exp(I * wave.op(0)));
    const auto back = ahead ? integral(f / wave * exp(-I * wave.op(0))) : std::nullopt;
    if (!ahead || !back)
        return std::nullopt;
    return is_call_of(wave, cos_record) ? (*ahead + *back) / 2 : (*ahead - *back) / (2 * I);
}

std::optional<ex> with_sum_multiplied_out(const ex& f, const product_reader& reader) {
    const auto is_long_sum = [&](const ex& e) {
        return is_exactly_a<add>(e) && !reader.read(e).others.empty();
    };
    const auto sums = powers_in(f, reader.range.x, is_long_sum);
    if (sums.empty())
        return std::nullopt;
    return with_power_replaced(f, sums[0].first, sums[0].second, sums[0].first);
}

exvector other_sums(const ex& f, const power_product& product, const product_reader& reader) {
    const ex& x = reader.range.x;
    if (const auto sum = by_addition_theorems(f, reader))
        return {*sum};
    if (const auto sum = by_partial_fractions(f, product, x))
        return {*sum};
    exvector sums;
    for (const auto& [call, count] : powers_in(f, x, [](const ex& e) { return is_a<function>(e); }))
        if (const auto sum = is_call_of(call, log_record) ? split_logarithm(call, reader)
                                                          : mellin_summands(call))
            sums.push_back(
                with_power_replaced(f, call, count, without_null_terms(*sum, reader.known)));
    return sums;
}

} // namespace risch::mellin
