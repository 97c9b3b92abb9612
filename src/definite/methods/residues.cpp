#include "definite/methods/contours.h"
#include "definite/methods/methods.h"
#include "definite/methods/spectrum.h"
#include "definite/solvers.h"
#include "domain/domain.h"
#include "kernel/rational_form.h"
#include "limit/limit.h"
#include "points/period.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

constexpr long highest_rational_order = 4;

/// The residues at the upper roots of a real biquadratic, less those at the lower ones. Each pair
/// is one quadratic factor, so it does not matter on which axes the roots lie. None for real roots.
std::optional<ex> paired_residues(const polar_factor& pole, const ex& x, const domain& known) {
    const exvector& c = pole.coefficients;
    if (!is_biquadratic(c) || !known.is_real(lst(c.begin(), c.end())) ||
        known.demand_sign(c[0] * c[4]) <= 0)
        return std::nullopt;
    const ex product = resolve_signs(sqrt(cancelled(c[0] / c[4])), known);
    const ex square = cancelled(c[2] / c[4] + 2 * product);
    if (known.demand_sign(square) <= 0)
        return std::nullopt;
    const symbol r("r");
    const symbol s("s"); // the sum of a pair
    rational_form form(pole.cofactor);
    const variable v = form.variable_of(x);
    const auto power_of = [&](const ex& sum) {
        return polynomial(form.convert(x * x - sum * x - r), v).pow(pole.order);
    };
    const auto [top, bottom] = as_fraction(form.convert(pole.cofactor), v);
    const polynomial modulus = power_of(s);
    const polynomial polar = top * *inverse_modulo(bottom * power_of(-s), modulus) % modulus;
    const ex pair = to_expression(polar[modulus.degree() - 1]) / sized_pow(c[4], pole.order);
    return cancelled(pair - pair.subs(s == -s))
        .subs(lst{r == product, s == I * resolve_signs(sqrt(square), known)});
}

/// The principal value of the integral of r * exp(I*k*x); the real poles of r are added to a list.
ex principal_value(const polar_form& r, const ex& k, const task& t, exvector& real_poles) {
    ex total = 0;
    for (const polar_factor& pole : r.poles) {
        if (const auto pairs = k.is_zero() ? paired_residues(pole, t.x(), t.known) : std::nullopt) {
            total += *pairs;
            continue;
        }
        for (const ex& z : complex_roots(pole.coefficients, t.known)) {
            const int side = half_plane(z, t.known);
            const int weight = t.known.demand_sign(k) + side;
            if (side == 0)
                real_poles.push_back(z);
            if (weight != 0)
                total += weight * residue(pole, exp(I * k * t.x()), t.x(), z);
        }
    }
    return Pi * I * total;
}

/// The same for complex denominators, which would not come apart again once multiplied out.
ex principal_value(const contour::fraction& r, const ex& k, const task& t, exvector& real_poles) {
    std::vector<contour::root> poles = contour::poles_of(r, contour::roots_by_half_plane, t.known);
    if (r.low_degree() < 0)
        poles.push_back({0});
    ex total = 0;
    for (const contour::root& pole : poles) {
        if (pole.side == 0)
            real_poles.push_back(pole.value);
        const ex weight = (t.known.demand_sign(k) + pole.side) * exp(I * k * pole.value);
        const contour::laurent polar = r.around(pole.value, 0);
        for (const auto& [n, c] : polar.terms())
            total +=
                weight * c * (n == -1 ? ex(1) : sized_pow(I * k, -n - 1)) / factorial(ex(-n - 1));
    }
    return Pi * I * total;
}

/// Whether the residues of a rational function are plainer than its antiderivative.
bool has_plain_residues(const polar_form& r) {
    return all_of(r.poles, [](const polar_factor& pole) {
        return (pole.coefficients.size() <= 3 || is_biquadratic(pole.coefficients)) &&
               pole.order <= highest_rational_order;
    });
}

} // namespace

std::optional<contour::contour_value> around_line(const task& t, bool is_principal) {
    const ex& x = t.x();
    const bool is_half_line =
        !t.range.is_bounded() && (t.range.low.is_zero() || t.range.high.is_zero());
    const auto is_rational = [&](const ex& e) { return is_rational_in(e, x); };
    const auto terms =
        t.range.is_whole_line() || is_half_line ? spectrum_of(t.f, x, is_rational) : std::nullopt;
    if (!terms || (is_half_line && !is_even_in(t.f, x)))
        return std::nullopt;
    const bool has_complex_poles = any_of(criticals_of(t.f, x), [](const critical& c) {
        return has_imaginary_unit(c.argument) && symbols_of(c.argument).size() > 1;
    });
    std::vector<std::pair<ex, contour::fraction>> complex_harmonics;
    std::vector<std::pair<ex, polar_form>> harmonics;
    for (const auto& [rate, amplitude] : *terms) {
        const ex k = sized_expand(-I * rate);
        if (!t.known.is_real(k))
            return std::nullopt;
        const long highest_degree = k.is_zero() && !is_principal ? -2 : -1;
        if (has_complex_poles) {
            const contour::fraction r(amplitude, x, t.known);
            if (r.degree() > highest_degree && !r.is_zero())
                return std::nullopt;
            complex_harmonics.emplace_back(k, r);
            continue;
        }
        const auto r = polar_form_of(amplitude, x);
        if (r && (r->degree > highest_degree ||
                  (k.is_zero() && terms->size() == 1 && !has_plain_residues(*r))))
            return std::nullopt;
        if (r)
            harmonics.emplace_back(k, *r);
    }
    ex total = 0;
    exvector real_poles;
    for (const auto& [k, r] : harmonics)
        total += principal_value(r, k, t, real_poles);
    for (const auto& [k, r] : complex_harmonics)
        total += principal_value(r, k, t, real_poles);
    return {{is_half_line ? total / 2 : total, real_poles}};
}

namespace {

std::optional<evaluation> by_jordans_lemma(const task& t) {
    const auto found = around_line(t, false);
    if (!found)
        return std::nullopt;
    for (const ex& pole : found->real_poles)
        if (!limit(t.f, {t.x(), pole, 1}, t.known))
            throw divergence(t.x(), pole);
    return evaluation{found->value, "residues"};
}

} // namespace

std::optional<evaluation> by_residues(const task& t) {
    try {
        return by_jordans_lemma(t);
    } catch (const needs_sign&) {
        // The limits of exponential integrals would ask for the same signs, at far greater cost.
        if (is_rational_in(t.f, t.x()))
            throw;
    }
    // NOLINTNEXTLINE(performance-unnecessary-value-param): a solver takes its task by value
    return in_all_cases(t, [](task one) {
        if (const auto found = by_jordans_lemma(one))
            return *found;
        throw gave_up("the residues do not serve for every sign");
    });
}

} // namespace risch::definite
