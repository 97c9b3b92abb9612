#include "special/gamma_forms.h"

#include "domain/real_samples.h"
#include "field/transcendental_constants.h"
#include "present/compact.h"
#include "present/powers.h"
#include "present/present.h"
#include "present/simplify.h"
#include "present/term_sum.h"
#include "support/expression.h"

#include <ginac-risch/functions.h>

namespace risch {

using style_of = exponential_style;

namespace {

/// cosh(unit*angle) and sinh(unit*angle)/unit, in functions of a real argument if there is one.
std::pair<ex, ex> even_and_odd_part(const numeric& unit, const ex& angle) {
    const ex turned = sized_expand(angle / GiNaC::I);
    if (angle.is_zero() || has_imaginary_unit(turned))
        return unit == 1 ? std::pair<ex, ex>(cosh(angle), sinh(angle))
                         : std::pair<ex, ex>(cos(angle), sin(angle));
    return unit == 1 ? std::pair<ex, ex>(cos(turned), GiNaC::I * sin(turned))
                     : std::pair<ex, ex>(cosh(turned), GiNaC::I * sinh(turned));
}

/// The sign that a person would read off a.
long apparent_sign(const element& a) {
    return a.is_zero() ? 1 : a.leading_sign();
}

} // namespace

ex square_root(const element& c) {
    const auto [outside, root] = write_root(c, 2);
    return compact(outside) * root;
}

element gamma_forms::unit_of(exponential_style style) const {
    return style == style_of::circular ? whole_.constants().imaginary_unit() : 1;
}

ex gamma_forms::argument(const element& u) const {
    return smaller(present(u, whole_), compact(u));
}

void gamma_forms::add(const gamma_reduction& found, const element& exponent,
                      exponential_style style) {
    for (const gamma_term& term : found.terms)
        add_term(term, exponent, style);
    for (const auto& [poles, numerator, shift] : found.conjugates)
        for (const element& z : roots_.roots(poles))
            add_exponential_integral(numerator.at(z) / poles.derivative().at(z),
                                     exponent - shift.at(z), shift.at(z), style);
}

void gamma_forms::add_term(const gamma_term& term, const element& exponent,
                           exponential_style style) {
    const element u = exponent - term.shift;
    if (term.order.is_zero()) {
        add_exponential_integral(term.coefficient * term.multiplier, u, term.shift, style);
    } else if ((term.order * 2).is_one()) {
        add_error_function(term, u, style);
    } else {
        const ex order = compact(term.order);
        const ex z = argument(-u);
        // Where z passes through 0 the factor multiplier/z^order jumps, so the rest must vanish
        // there. That also makes the term real for negative z.
        const bool is_continued =
            term.order.is_rational() &&
            (apparent_sign(u) > 0 || !term.multiplier.has_any(whole_.variables().algebraics() &
                                                              whole_.generator_variables()));
        add_multiple(
            -term.coefficient * term.multiplier, term.shift, style_of::plain,
            principal_power(z, -order) *
                (gamma_upper(order, z) - (is_continued ? ex(sized_call(tgamma(order))) : 0)));
    }
}

void gamma_forms::add_exponential_integral(const element& coefficient, const element& u,
                                           const element& shift, exponential_style style) {
    if (style == style_of::plain) {
        // A complex argument may cross the cut of Ei, and then it keeps off that of gamma_upper.
        const ex z = argument(u);
        const bool crosses_cut =
            has_imaginary_unit(z) && real_samples({}, symbols_of(z), whole_.x()).prefer_negated(z);
        add_multiple(crosses_cut ? -coefficient : coefficient, shift, style,
                     crosses_cut ? gamma_upper(0, argument(-u)) : Ei(z));
        return;
    }
    const element unit = unit_of(style) * apparent_sign(u / unit_of(style));
    const ex v = argument(u / unit);
    const bool is_circular = style == style_of::circular;
    add_multiple(coefficient, shift, style, is_circular ? Ci(v) : Chi(v));
    add_multiple(coefficient * unit, shift, style, is_circular ? Si(v) : Shi(v));
}

/// With r the multiplier and u = scale * r^2, the integrand is 2 * r' * exp(u).
void gamma_forms::add_error_function(const gamma_term& term, const element& u,
                                     exponential_style style) {
    const element& r = term.multiplier;
    const element scale = u / (r * r * unit_of(style));
    const long sign = apparent_sign(scale);
    if (style == style_of::circular) {
        const ex s = square_root(2 * sign * scale / whole_.constants().convert(GiNaC::Pi));
        add_multiple(2 * term.coefficient, term.shift, style, fresnel_c(s * argument(r)) / s);
        add_multiple(2 * sign * unit_of(style) * term.coefficient, term.shift, style,
                     fresnel_s(s * argument(r)) / s);
        return;
    }
    const ex s = square_root(sign * scale);
    const ex value = sign > 0 ? erfi(s * argument(r)) : erf(s * argument(r));
    add_multiple(term.coefficient, term.shift, style_of::plain, sqrt(GiNaC::Pi) * value / s);
}

void gamma_forms::add_multiple(const element& coefficient, const element& shift,
                               exponential_style style, const ex& value) {
    const element phase = shift / unit_of(style);
    const long sign = style == style_of::plain ? 1 : apparent_sign(phase);
    harmonic& entry = terms_[value][{style, phase * sign}];
    (sign > 0 ? entry.rising : entry.falling) += coefficient;
}

ex gamma_forms::total() const {
    term_sum answer(whole_, roots_);
    for (const auto& [value, parts] : terms_) {
        for (const auto& [key, coefficients] : parts) {
            const auto& [style, phase] = key;
            const auto& [rising, falling] = coefficients;
            const ex angle = compact(phase);
            if (style == style_of::plain) {
                answer.add(rising, exponential_form(angle) * value);
                continue;
            }
            const bool is_circular = style == style_of::circular;
            const auto [even, odd] = even_and_odd_part(is_circular ? GiNaC::I : numeric(1), angle);
            answer.add(rising + falling, even * value);
            answer.add((rising - falling) * unit_of(style), odd * value);
        }
    }
    return answer.total();
}

} // namespace risch
