// The Mellin transforms of the functions that are no single hypergeometric series.
#include "catalog/functions/hypergeometric.h"
#include "catalog/mellin/series.h"

namespace risch {

using namespace GiNaC;

namespace {

/// Whether the call is of the same function as the model.
bool is_like(const ex& call, const ex& model) {
    return &record_of(call) == &record_of(model);
}

/// factor * gamma_upper(a, base^degree), alone and with the exponential that makes up for its
/// decay.
mellin_form_list incomplete_gamma_forms(const ex& factor, const ex& a, const ex& base, int degree,
                                        const exvector& positive = {}) {
    mellin_form_list forms{{factor, {{0, a}, {}, {1}}, base, degree, positive}};
    if (!is_gamma_pole(sized_expand(1 - a)))
        forms.push_back({factor * exp(-pow(base, degree)) * gamma_quotient({}, {1 - a}),
                         {{0, a}, {1 - a}},
                         base,
                         degree,
                         positive});
    return forms;
}

mellin_form_list bessel_forms(const ex& call, const ex& n, const ex& u) {
    const ex half = numeric(1, 2);
    if (is_call_of(call, bessel_y_record))
        return {{1, {{n / 2, -n / 2}, {}, {-(n + 1) / 2}, {(n + 3) / 2}}, u / 2, 2}};
    if (is_call_of(call, bessel_i_record))
        return {{exp(u) / sqrt(Pi), {{n}, {half}, {}, {n + 1}}, 2 * u}};
    if (is_call_of(call, bessel_k_record))
        return {{half, {{n / 2, -n / 2}}, u / 2, 2},
                {exp(u) * sqrt(Pi), {{n, -n}, {}, {half}}, 2 * u},
                {exp(-u) * cos(Pi * n) / sqrt(Pi), {{n, -n}, {half}}, 2 * u}};
    return {};
}

mellin_form_list forms_without_series(const ex& call) {
    static const symbol z("z");
    const ex& a = call.op(0);
    const ex& u = call.op(call.nops() - 1);
    const ex half = numeric(1, 2);
    if (is_call_of(call, gamma_upper_record))
        return incomplete_gamma_forms(1, a, u, 1);
    if (is_call_of(call, erfc_record))
        return incomplete_gamma_forms(1 / sqrt(Pi), half, u, 2);
    if (is_call_of(call, Ei_record)) {
        mellin_form_list forms = incomplete_gamma_forms(-1, 0, -u, 1, {-u});
        forms.push_back({-Pi * exp(u), {{0, 0}, {1}, {half}, {half}}, u, 1, {u}});
        return forms;
    }
    if (is_elementary_call(call))
        return {};
    if (is_like(call, Ci(z)))
        return {{-sqrt(Pi) / 2, {{0, 0}, {}, {1}, {half}}, u / 2, 2}};
    if (const bool is_prime = is_like(call, airy_ai_prime(z));
        is_prime || is_like(call, airy_ai(z)))
        return {{(is_prime ? -1 : 1) * pow(ex(3), numeric(is_prime ? 1 : -1, 6)) / (2 * Pi),
                 {{0, numeric(is_prime ? 2 : 1, 3)}},
                 sized_pow(u, 3) / 9,
                 1,
                 {u}}};
    if (is_like(call, hermite_h(z, z)))
        return {{sized_pow(ex(2), a) * exp(u * u), {{0, half}, {}, {(1 - a) / 2}}, u, 2}};
    return bessel_forms(call, a, u);
}

} // namespace

mellin_form_list mellin_forms(const ex& call) {
    mellin_form_list forms;
    for (const conditional_series& series : single_series_of(call))
        add_forms_of_series(series, forms);
    for (mellin_form& form : forms_without_series(call))
        forms.push_back(std::move(form));
    return forms;
}

mellin_form_list mellin_forms_of_mean(const ex& square, const ex& a) {
    // The series has the parameters -a/2, (1-a)/2 and 1-a; its gamma functions are duplicated here.
    const ex z = square - 1;
    const ex scale = sized_pow(2, -a) / sqrt(Pi);
    return {{-a * scale / 2, {{0}, {-a / 2, (1 - a) / 2}, {}, {1 - a}}, z},
            {scale * principal_power(square, numeric(1, 2)),
             {{0}, {1 - a / 2, (1 - a) / 2}, {}, {1 - a}},
             z,
             1,
             {square}}};
}

mellin_form mellin_form_of_logarithm(const ex& u, int k) {
    const auto count = static_cast<std::size_t>(k) + 1;
    return {pow(ex(-1), k) * factorial(numeric(k)),
            {exvector(count, 0), {}, exvector(count, 1)},
            u,
            1,
            {u, 1 - u}};
}

std::optional<ex> mellin_summands(const ex& call) {
    const ex& u = call.op(call.nops() - 1);
    if (is_call_of(call, sin_record, cos_record, sinh_record, cosh_record))
        return by_definition(call);
    if (is_call_of(call, erf_record))
        return 1 - erfc(u);
    if (is_call_of(call, erfc_record))
        return 1 - risch::erf(u);
    if (is_call_of(call, acos_record))
        return Pi / 2 - asin(u);
    if (is_like(call, Chi(symbol())))
        return Shi(u) - gamma_upper(0, u);
    const auto terms = record_of(call).hypergeometric_form(call);
    const auto is_series = [](const hypergeometric_term& term) { return !term.lower.empty(); };
    // The two series of Y and K have poles at whole orders.
    if (terms.size() < 2 || !all_of(terms, is_series) ||
        is_call_of(call, bessel_y_record, bessel_k_record))
        return std::nullopt;
    ex sum = 0;
    for (const auto& [factor, upper, lower, argument] : terms)
        sum += factor *
               hyp_pfq(lst(upper.begin(), upper.end()), lst(lower.begin(), lower.end()), argument);
    return sum;
}

} // namespace risch
