#include "definite/methods/spectrum.h"

#include "catalog/catalog.h"
#include "domain/domain.h"
#include "kernel/rational_form.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr int highest_power = 50;

std::optional<exmap> exponentials_of_call(const ex& call, const ex& x,
                                          const amplitude_test& is_amplitude) {
    const bool is_odd = parity_of(call) < 0;
    const ex unit = is_circular(call) ? ex(I) : 1;
    const bool fits = is_exp_or_trigonometric(call) && !is_call_of(call, tan_record, tanh_record);
    const auto line = fits ? as_linear(call.op(0), x) : std::nullopt;
    if (!line || !is_amplitude(exp(line->slope)) || !is_amplitude(exp(line->offset)))
        return std::nullopt;
    const ex rate = sized_expand(unit * line->slope);
    if (is_call_of(call, exp_record))
        return exmap{{rate, exp(line->offset)}};
    const ex weight = is_odd ? 1 / (2 * unit) : numeric(1, 2);
    return exmap{{rate, weight * exp(unit * line->offset)},
                 {-rate, (is_odd ? -weight : weight) * exp(-unit * line->offset)}};
}

std::optional<exmap> exponentials_of(const ex& f, const ex& x, const amplitude_test& is_amplitude) {
    if (is_amplitude(f))
        return exmap{{0, f}};
    if (is_a<function>(f))
        return exponentials_of_call(f, x, is_amplitude);
    const bool is_sum = is_exactly_a<add>(f);
    exvector operands(f.begin(), f.end());
    if (is_whole_power(f) && is_call_of(f.op(0), exp_record))
        return exponentials_of(exp(f.op(0).op(0) * f.op(1)), x, is_amplitude);
    if (is_whole_power(f) && f.op(1) > 0 && f.op(1) < highest_power)
        operands.assign(static_cast<size_t>(ex_to<numeric>(f.op(1)).to_long()), f.op(0));
    else if (!is_sum && !is_exactly_a<mul>(f))
        return std::nullopt;
    exmap total{{0, is_sum ? 0 : 1}};
    for (const ex& operand : operands) {
        const auto part = exponentials_of(operand, x, is_amplitude);
        if (!part)
            return std::nullopt;
        const exmap before = is_sum ? exmap{{0, 1}} : std::exchange(total, {});
        spend(100 * before.size() * part->size());
        for (const auto& [k, a] : before)
            for (const auto& [l, b] : *part)
                total[sized_expand(k + l)] += a * b;
    }
    return total;
}

} // namespace

std::optional<spectrum> spectrum_of(const ex& f, const ex& x, const amplitude_test& is_amplitude) {
    const auto by_rate = exponentials_of(f, x, is_amplitude);
    if (!by_rate)
        return std::nullopt;
    spectrum terms(by_rate->begin(), by_rate->end());
    std::sort(terms.begin(), terms.end(),
              [](const auto& a, const auto& b) { return stable_compare(a.first, b.first) < 0; });
    return terms;
}

std::optional<polar_form> polar_form_of(const ex& r, const ex& x) {
    const factored_form form = factored(cancelled(r));
    if (form.unit.is_zero())
        return std::nullopt;
    ex whole = form.unit;
    for (const auto& [base, exponent] : form.factors)
        whole *= sized_pow(base, exponent);
    polar_form result;
    for (const auto& [base, exponent] : form.factors) {
        result.degree += exponent * base.degree(x);
        result.low_degree += base.is_equal(x) ? exponent : 0;
        if (exponent < 0 && base.has(x))
            result.poles.push_back({*coefficients_in(base, x), -exponent,
                                    cancelled(whole * sized_pow(base, -exponent))});
    }
    return result;
}

ex residue(const polar_factor& pole, const ex& weight, const ex& x, const ex& z) {
    ex quotient = 0; // of the base by x - z
    ex carry = 0;
    for (size_t k = pole.coefficients.size() - 1; k > 0; --k) {
        carry = carry * z + pole.coefficients[k];
        quotient = quotient * x + carry;
    }
    ex regular = weight * pole.cofactor * sized_pow(quotient, -pole.order);
    for (long k = 1; k < pole.order; ++k) {
        regular = regular.diff(ex_to<symbol>(x)) / k;
        spend(static_cast<std::uint64_t>(100 * size_of(regular)));
    }
    return at(regular, x, z);
}

} // namespace risch::definite
