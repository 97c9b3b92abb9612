#include "catalog/mellin/series.h"

#include "catalog/functions/hypergeometric.h"
#include "kernel/rational_form.h"
#include "support/lists.h"

namespace risch {

using namespace GiNaC;

namespace {

using series_list = std::vector<conditional_series>;

/// log(u) by its own series, and as atanh, as asinh, and as the logarithm of (1 + root)/2.
series_list series_of_logarithm(const ex& u) {
    const ex half = numeric(1, 2);
    series_list found{{{u - 1, {1, 1}, {2}, 1 - u}, {u}}};
    if (is_exactly_a<mul>(u) || any_subexpression(u, is_radical)) {
        const ex y = cancelled((u - 1) / (u + 1));
        found.push_back({{2 * y, {half, 1}, {3 * half}, y * y}, {u}});
    }
    if (any_subexpression(u, is_radical)) {
        const ex v = (u - 1 / u) / 2;
        found.push_back({{v, {half, half}, {3 * half}, -v * v}, {u}});
        found.push_back({{u * (u - 1), {1, 1, 3 * half}, {2, 2}, 4 * u * (1 - u)}, {2 * u - 1}});
    }
    return found;
}

/// The sine or cosine of a multiple of an inverse function, circular for the sign 1.
series_list series_of_multiple_angle(const ex& u, bool is_sine, int sign) {
    for (const ex& angle : factors_of(u)) {
        if (!is_inverse_trigonometric(angle) || is_inverse_hyperbolic(angle) != (sign < 0))
            continue;
        const ex a = u / angle;
        const ex sine = sign > 0 ? ex(sin(angle)) : ex(sinh(angle));
        const ex cosine = sign > 0 ? ex(cos(angle)) : ex(cosh(angle));
        const ex w = sign * sine * sine;
        if (is_sine)
            return {{{a * sine, {(1 + a) / 2, (1 - a) / 2}, {numeric(3, 2)}, w}, {cosine}}};
        return {{{1, {a / 2, -a / 2}, {numeric(1, 2)}, w}, {cosine}}};
    }
    return {};
}

series_list series_of_sinusoid(const ex& call) {
    const ex& u = call.op(0);
    const bool is_sine = is_call_of(call, sin_record, sinh_record);
    const int sign = is_circular(call) ? 1 : -1;
    series_list found = series_of_multiple_angle(u, is_sine, sign);
    found.push_back({{is_sine ? u : 1, {}, {numeric(is_sine ? 3 : 1, 2)}, -sign * u * u / 4}});
    return found;
}

bool has_gamma_pole(const exvector& arguments) {
    return any_of(transformed(arguments, sized_expand), is_gamma_pole);
}

void add_barnes_form(const conditional_series& series, mellin_form_list& forms) {
    const auto& [factor, upper, lower, w] = series.term;
    if (upper.size() <= lower.size() + 1 && !has_gamma_pole(joined(upper, lower)))
        forms.push_back({factor * gamma_quotient(lower, upper),
                         {{0}, upper, {}, lower},
                         -w,
                         1,
                         series.positive});
}

void add_gauss_forms(const conditional_series& series, mellin_form_list& forms) {
    const ex& factor = series.term.factor;
    const ex& a = series.term.upper[0];
    const ex& b = series.term.upper[1];
    const ex& c = series.term.lower[0];
    const ex& w = series.term.argument;
    if (has_gamma_pole({c}))
        return;
    const ex z = 1 - w;
    const exvector off_cut = joined(series.positive, {z});
    const auto add_transform = [&](const ex& power, const exvector& above, const ex& argument) {
        add_barnes_form({{factor * principal_power(z, power), above, {c}, argument}, off_cut},
                        forms);
    };
    add_transform(c - a - b, {c - a, c - b}, w);
    add_transform(-a, {a, c - b}, -w / z);
    add_transform(-b, {c - a, b}, -w / z);
    // Around w = 0 as a function of 1 - w: on either side alone, and on both.
    const ex scale = factor * gamma_quotient({c}, {});
    forms.push_back({scale * principal_power(w, 1 - c),
                     {{0, c - a - b}, {}, {c - a, c - b}},
                     z,
                     1,
                     joined(off_cut, {w})});
    forms.push_back({scale * principal_power(-w, 1 - c),
                     {{}, {1 + a - c, 1 + b - c}, {}, {1, 1 + a + b - c}},
                     z,
                     1,
                     joined(series.positive, {-w})});
    if (!has_gamma_pole({a, b, c - a, c - b}))
        forms.push_back({scale * gamma_quotient({}, {a, b, c - a, c - b}),
                         {{0, c - a - b}, {a, b}},
                         z,
                         1,
                         off_cut});
}

/// A Gauss series that terminates is also one in 1 - w.
void add_reflected_forms(const conditional_series& series, mellin_form_list& forms) {
    const auto& [factor, upper, lower, w] = series.term;
    const ex n = -upper[0];
    const ex c = upper[1] - lower[0] - n + 1;
    if (!has_symbols(n) || has_gamma_pole({lower[0], c + n}))
        return;
    const ex scale =
        factor * sized_pow(-1, n) * gamma_quotient({c + n, lower[0]}, {c, lower[0] + n});
    mellin_form_list reflected;
    add_gauss_forms({{scale, upper, {sized_expand(c)}, 1 - w}, series.positive}, reflected);
    for (mellin_form& form : reflected) {
        form.natural = {n};
        forms.push_back(std::move(form));
    }
}

} // namespace

std::vector<conditional_series> single_series_of(const ex& call) {
    const ex& u = call.op(call.nops() - 1);
    const ex half = numeric(1, 2);
    if (is_call_of(call, log_record))
        return series_of_logarithm(u);
    if (is_call_of(call, sin_record, cos_record, sinh_record, cosh_record))
        return series_of_sinusoid(call);
    if (is_call_of(call, acos_record, acosh_record)) {
        const ex square = is_call_of(call, acos_record) ? 1 - u * u : u * u - 1;
        return {
            {{principal_power(square, half), {half, half}, {3 * half}, 1 - u * u}, {u, square}}};
    }
    if (is_call_of(call, atan_record, atanh_record))
        return {{{u, {half, 1}, {3 * half}, (is_call_of(call, atan_record) ? -1 : 1) * u * u}}};
    if (const auto weight = classical_weight(call))
        return {{{u, exvector(*weight + 1, 1), exvector(*weight, 2), u}}};
    const auto terms = record_of(call).hypergeometric_form(call);
    return terms.size() == 1 ? series_list{{terms[0]}} : series_list();
}

void add_forms_of_series(const conditional_series& series, mellin_form_list& forms) {
    const auto& [factor, upper, lower, w] = series.term;
    add_barnes_form(series, forms);
    if (upper.size() == 1 && lower.size() == 1)
        add_barnes_form({{factor * exp(w), {lower[0] - upper[0]}, lower, -w}, series.positive},
                        forms);
    if (upper.size() != 2 || lower.size() != 1)
        return;
    add_gauss_forms(series, forms);
    add_reflected_forms(series, forms);
    if (sized_expand(upper[0] + upper[1] + 1 - 2 * lower[0]).is_zero()) {
        const conditional_series folded{
            {factor, {upper[0] / 2, upper[1] / 2}, lower, 4 * w * (1 - w)},
            joined(series.positive, {1 - 2 * w})};
        add_barnes_form(folded, forms);
        add_gauss_forms(folded, forms);
    }
}

} // namespace risch
