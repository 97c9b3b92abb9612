#include "definite/waves.h"

#include "catalog/catalog.h"
#include "kernel/rational_form.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// The amplitude of each phase.
using spectrum = exmap;

bool is_amplitude(const ex& e, const ex& x) {
    return !any_subexpression(e, [&](const ex& part) {
        if (is_a<power>(part))
            return part.op(1).has(x) || (part.has(x) && has_imaginary_unit(part.op(1)));
        return is_a<function>(part) && part.has(x) && !is_logarithmic(part);
    });
}

std::optional<spectrum> spectrum_of(const ex& call, const ex& x) {
    if (!is_call_of(call, sin_record, cos_record, exp_record))
        return std::nullopt;
    const ex angle = sized_expand(is_circular(call) ? call.op(0) : call.op(0) / I);
    if (!angle.is_polynomial(x))
        return std::nullopt;
    const ex offset = at(angle, x, 0);
    const ex phase = sized_expand(angle - offset);
    if (phase.is_zero() || has_imaginary_unit(phase))
        return std::nullopt;
    if (!is_circular(call))
        return {{{phase, exp(I * offset)}}};
    const ex weight = is_call_of(call, sin_record) ? -I / 2 : numeric(1, 2);
    return {{{phase, weight * exp(I * offset)}, {-phase, weight.conjugate() * exp(-I * offset)}}};
}

std::optional<spectrum> spectrum_of_product(const ex& term, const ex& x) {
    spectrum total{{0, 1}};
    for (const ex& part : factors_of(term)) {
        const bool is_steady = is_amplitude(part, x);
        const auto [base, exponent] =
            is_steady ? std::pair(part, numeric(1)) : as_whole_power(part);
        const auto next = is_steady ? spectrum{{0, part}} : spectrum_of(base, x);
        if (!next || exponent.is_negative())
            return std::nullopt;
        for (numeric k = 0; k < exponent; k += 1) {
            spectrum product;
            for (const auto& [first, a] : total)
                for (const auto& [second, b] : *next) {
                    spend();
                    product[first + second] += a * b;
                }
            total = std::move(product);
        }
    }
    return total;
}

} // namespace

wave_sum waves_of(const ex& e, const ex& x) {
    if (!any_subexpression(e, is_circular) && !has_imaginary_unit(e))
        return {e, {}};
    wave_sum result;
    spectrum total;
    for (const ex& term : terms_of(sized_expand(e)))
        for (const auto& [phase, amplitude] :
             spectrum_of_product(term, x).value_or(spectrum{{0, term}}))
            (phase.is_zero() ? result.rest : total[phase]) += amplitude;
    for (const ex& phase : sorted(transformed(total, &spectrum::value_type::first)))
        if (const ex amplitude = cancelled(total[phase]); !amplitude.is_zero())
            result.waves.push_back({amplitude, phase});
    return result.waves.empty() ? wave_sum{e, {}} : result;
}

} // namespace risch::definite
