// The structure theorem for exponentials and powers.

#include "catalog/catalog.h"
#include "field/transcendental_constants.h"
#include "kernel/normal.h"
#include "ode/logarithmic_derivative.h"
#include "structure/builder.h"
#include "structure/converter.h"
#include "support/budget.h"
#include "support/expression.h"
#include "support/meaning.h"

#include <numeric>

namespace risch {

using GiNaC::I;

namespace {

long small(const numeric& whole) {
    if (abs(whole) > limits::degree)
        refuse("the degree of a polynomial", limits::degree);
    return whole.to_long();
}

/// The inverse function e as scale * log(argument), exactly on the principal branch.
struct as_logarithm {
    numeric scale;
    ex argument;
};

std::optional<as_logarithm> logarithm_in(const ex& e) {
    if (is_call_of(e, log_record))
        return as_logarithm{1, e.op(0)};
    if (!is_inverse_trigonometric(e))
        return std::nullopt;
    const ex& u = e.op(0);
    const numeric unit = is_inverse_hyperbolic(e) ? 1 : I;
    if (is_call_of(e, atan_record, atanh_record))
        return as_logarithm{1 / (2 * unit), (1 + unit * u) / (1 - unit * u)};
    if (is_call_of(e, acosh_record))
        return as_logarithm{1, u + sqrt(u - 1) * sqrt(u + 1)};
    const ex root = principal_power(1 + unit * unit * u * u, numeric(1, 2));
    return as_logarithm{1 / unit, is_call_of(e, acos_record) ? u + I * root : unit * u + root};
}

} // namespace

element tower_builder::general_power(const ex& base, const ex& exponent) {
    if (base.is_zero())
        throw gave_up("a power of zero has no derivative");
    if (!contains(base, x()) && has_imaginary_unit(log(base)))
        tower_.note_complex_input();
    numeric whole_part = 0;
    if (contains(base, x()))
        for (const ex& term : terms_of(sized_expand(exponent)))
            if (is_exactly_a<numeric>(term))
                whole_part = ex_to<numeric>(term).real();
    if (whole_part.is_zero())
        return hyperexponential(direct::product(exponent, log(base)), exponential_style::plain);
    const ex rest = sized_expand(exponent - whole_part);
    const element algebraic = convert(principal_power(base, whole_part));
    return algebraic * hyperexponential(rest * log(base), exponential_style::plain);
}

/// exp(term), if the term is a rational multiple of a logarithm in some guise. For atan and atanh
/// the logarithm may be off by 2*Pi*I, so the root keeps the exponential as its value.
std::optional<element> tower_builder::algebraic_exponential(const ex& term) {
    const auto [constant, moving] = split_constant_factor(term, x());
    const auto inner = is_exactly_a<numeric>(constant) ? logarithm_in(moving) : std::nullopt;
    if (!inner)
        return std::nullopt;
    const numeric power = ex_to<numeric>(constant) * inner->scale;
    if (!power.is_rational())
        return std::nullopt;
    if (power.is_integer() || !is_call_of(moving, atan_record, atanh_record)) {
        // The root of a reciprocal comes back as the exponential that is being converted.
        const ex raised = principal_power(inner->argument, power);
        if (power.is_integer() || !raised.is_equal(exp(power * log(inner->argument))))
            return convert(raised);
    }
    const long n = small(power.denom());
    return radical(convert(inner->argument), n, exp(moving / inner->scale / n))
        .pow(small(power.numer()));
}

element tower_builder::exponential(const ex& w, exponential_style style) {
    const auto is_logarithm_in_x = [&](const ex& e) {
        return is_logarithmic(e) && contains(e, x());
    };
    if (!any_subexpression(w, is_logarithm_in_x))
        return hyperexponential(w, style);
    element product = 1;
    ex rest = 0;
    bool has_algebraic_part = false;
    for (const ex& term : terms_of(sized_expand(w))) {
        const auto algebraic = algebraic_exponential(term);
        has_algebraic_part = has_algebraic_part || algebraic;
        product *= algebraic.value_or(1);
        rest += algebraic ? 0 : term;
    }
    return product * hyperexponential(has_algebraic_part ? rest : w, style);
}

std::optional<ex> tower_builder::constant_difference(const ex& w) const {
    if (w.is_zero())
        return w;
    exmap coefficients;
    for (const ex& term : terms_of(sized_expand(w))) {
        const auto [constant, moving] = split_constant_factor(term, x());
        coefficients[moving] += constant;
    }
    ex rest = 0;
    for (const auto& [moving, constant] : coefficients)
        if (moving.is_equal(1) || is_exactly_a<numeric>(constant) ||
            !converts_to_zero(constant, x()))
            rest += constant * moving;
    if (!contains(rest, x()))
        return rest;
    const ex cancelled = normalised(rest);
    return contains(cancelled, x()) ? std::nullopt : std::optional(cancelled);
}

const tower_builder::known_exponential& tower_builder::exponential_of(const element& t) const {
    return *find_if(exponentials_,
                    [&](const known_exponential& known) { return known.image == t; });
}

void tower_builder::rescale(const element& t, long n) {
    if (!scales_)
        throw gave_up("the tower would need a root of " + described(to_expression(t)));
    long& scale = scales_->try_emplace(exponential_of(t).key, 1).first->second;
    scale = small(numeric(scale) * n);
    throw start_again{};
}

/// exp(w) in terms of the tower, if it is algebraic over it.
std::optional<element> tower_builder::related_exponential(const ex& w, const element& rate) {
    for (const known_exponential& known : exponentials_) {
        const element ratio = rate / known.rate;
        if (!ratio.is_integer())
            continue;
        if (const auto shift = constant_difference(
                direct::difference(w, direct::product(ratio.to_rational(), known.exponent))))
            return known.image.pow(small(ratio.to_rational())) * constants().exponential(*shift);
    }
    const logarithmic_relations relations = find_logarithmic_relations({rate}, tower_.field());
    if (relations.basis.empty())
        return std::nullopt;
    const elements& exponents = relations.basis[0].exponents;
    const auto is_exponential = [&](size_t j) {
        const generator& step = tower_.field_of(relations.bases[j]).top();
        return step.kind == generator_kind::hyperexponential &&
               relations.bases[j] == tower_.variables().get(step.t);
    };
    long n = 1;
    for (size_t j = 0; j < exponents.size(); ++j) {
        const long denominator = small(exponents[j].to_rational().denom());
        if (denominator > 1 && is_exponential(j))
            rescale(relations.bases[j], denominator);
        n = small(numeric(std::lcm(n, denominator)));
    }
    // exp(n*w) = constant * product
    element product = 1;
    ex difference = n * w;
    for (size_t j = 0; j < exponents.size(); ++j) {
        if (exponents[j].is_zero())
            continue;
        const element& base = relations.bases[j];
        const long power = small(exponents[j].to_rational() * n);
        product *= base.pow(power);
        difference -=
            power * (is_exponential(j) ? exponential_of(base).exponent : log(to_expression(base)));
    }
    const auto shift = constant_difference(difference);
    product *= shift
                   ? constants().exponential(*shift)
                   : constants().opaque(sized_pow(exponential_form(w), n) / to_expression(product));
    return n == 1 ? product : radical(product, n, exponential_form(w));
}

element tower_builder::hyperexponential(const ex& w, exponential_style style) {
    if (!contains(w, x()))
        return constants().exponential(w);
    const element rate = slope(w);
    if (rate.is_zero()) {
        const auto shift = constant_difference(w);
        return shift ? constants().exponential(*shift) : constants().opaque(exponential_form(w));
    }
    return hyperexponential(w, rate, style, true);
}

element tower_builder::hyperexponential(const ex& w, const element& rate, exponential_style style,
                                        bool is_elementary) {
    if (const auto related = related_exponential(w, rate)) {
        exponentials_.push_back({w, w, rate, *related});
        return *related;
    }
    const long scale = scale_of(w);
    generator step;
    step.kind = generator_kind::hyperexponential;
    step.rate = rate / scale;
    step.style = style;
    step.is_elementary = is_elementary;
    const ex finest = direct::quotient(w, scale);
    step.exponent = style == exponential_style::circular ? direct::quotient(finest, I) : finest;
    if (!any_subexpression(w, [&](const ex& e) {
            return is_call_of(e, log_record) && contains(e, x()) && images_.count(e) == 0;
        }))
        step.argument = convert(w) / scale;
    const ex value = style == exponential_style::plain
                         ? exponential_form(finest)
                         : direct::call(GiNaC::exp_SERIAL::serial, finest);
    const element t = adjoin(std::move(step), value);
    exponentials_.push_back({finest, w, rate / scale, t});
    return t.pow(scale);
}

} // namespace risch
