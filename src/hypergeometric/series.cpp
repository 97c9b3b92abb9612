#include "catalog/derivative.h"
#include "catalog/functions/hypergeometric.h"
#include "hypergeometric/methods.h"
#include "kernel/rational_form.h"
#include "present/powers.h"
#include "present/simplify.h"
#include "support/lists.h"
#include "transform/shapes.h"

namespace risch {

using namespace GiNaC;

namespace {

using pfq = hypergeometric_term;

/// Of the pole that is split off a series, and of a power of 1-z that is multiplied out.
constexpr int highest_pole = 24;
constexpr int highest_series_power = 4;
/// Of a product of sums that is multiplied out.
constexpr size_t most_series_terms = 64;

bool is_series(const ex& e) {
    return !record_of(e).hypergeometric_form(e).empty();
}

/// A product of two series that is a single one: DLMF 16.12.1.
std::optional<pfq> product_of(const pfq& f, const pfq& g) {
    if (f.argument.is_zero() || g.argument.is_zero()) {
        pfq other = f.argument.is_zero() ? g : f;
        other.factor = f.factor * g.factor;
        return other;
    }
    const auto is_bessel = [](const pfq& h) { return h.upper.empty() && h.lower.size() == 1; };
    if (!is_bessel(f) || !is_bessel(g) || !f.argument.is_equal(g.argument))
        return std::nullopt;
    const ex sum = sized_expand(f.lower[0] + g.lower[0]);
    if (is_gamma_pole(sum - 1))
        return std::nullopt;
    return pfq{f.factor * g.factor,
               {sum / 2, (sum - 1) / 2},
               {f.lower[0], g.lower[0], sum - 1},
               4 * f.argument};
}

/// A product as a sum of series, if it has a factor with a hypergeometric_form.
std::optional<hypergeometric_terms> as_series(const ex& f, const ex& x) {
    hypergeometric_terms terms{{1}};
    ex rest = 1;
    for (const ex& part : factors_of(f)) {
        const auto [base, exponent] = as_whole_power(part);
        if (!has_part_with(x, part, is_series)) {
            rest *= part;
            continue;
        }
        if (!is_series(base) || exponent < 0 || exponent > 2 ||
            std::any_of(base.begin(), base.end() - 1, [&](const ex& e) { return e.has(x); }))
            return std::nullopt;
        for (int k = 0; k < exponent; ++k) {
            hypergeometric_terms products;
            for (const pfq& first : terms)
                for (const pfq& second : record_of(base).hypergeometric_form(base)) {
                    const auto product = product_of(first, second);
                    if (!product)
                        return std::nullopt;
                    products.push_back(*product);
                }
            terms = products;
        }
    }
    for (pfq& term : terms)
        term.factor *= rest;
    return rest.is_equal(f) ? std::nullopt : std::optional(terms);
}

/// f = d(value)/dx + rest.
struct partial_integral {
    ex value = 0;
    ex rest = 0;
};

/// For a factor with  factor dx = height dz/z  and height a multiple of z^s.
void add_integral(pfq f, ex height, ex s, partial_integral& total, const ex& rate) {
    // Up to the term that gives a logarithm, the series is integrated term by term.
    for (; whole_number(s, highest_pole).value_or(1) <= 0; ++s) {
        total.rest += merge_powers(height * rate);
        const auto raised = [](const ex& a) { return a + 1; };
        height *= f.argument * mul(f.upper) / mul(f.lower);
        f.upper = joined(transformed(f.upper, raised), {1});
        f.lower = joined(transformed(f.lower, raised), {2});
    }
    total.value +=
        merge_powers(height / s) *
        hyp_pfq(list_of(joined(f.upper, {s})), list_of(joined(f.lower, {s + 1})), f.argument);
}

/// Whether the factor is a power of the argument, times one of 1 less that.
bool integrate_term(const pfq& f, const ex& x, partial_integral& total) {
    const ex& z = f.argument;
    const ex rate = cancelled(logarithmic_rate(z, x));
    const ex height = f.factor / rate;
    const ex slope = logarithmic_rate(height, x) / rate;
    for (int k = 0; k <= (f.upper.size() > f.lower.size() ? highest_series_power : 0); ++k) {
        const ex s = cancelled(k == 0 ? slope : slope + k * z / (1 - z));
        if (s.has(x))
            continue;
        for (int j = 0; j <= k; ++j)
            add_integral(f,
                         binomial(numeric(k), numeric(j)) * sized_pow(-z, j) * height /
                             sized_pow(1 - z, k),
                         expanded_if_smaller(s) + j, total, rate);
        return true;
    }
    return false;
}

/// The same function by Kummer's or Euler's transformation.
std::optional<pfq> reflected(const pfq& f) {
    if (f.lower.size() != 1 || f.upper.empty() || f.upper.size() > 2)
        return std::nullopt;
    const ex& c = f.lower[0];
    if (f.upper.size() == 1)
        return pfq{merge_powers(f.factor * exp(f.argument)), {c - f.upper[0]}, {c}, -f.argument};
    return pfq{f.factor * principal_power(1 - f.argument, c - add(f.upper)),
               {c - f.upper[0], c - f.upper[1]},
               {c},
               f.argument};
}

std::optional<partial_integral> integrate_product(const ex& f, const ex& x) {
    const auto terms = as_series(f, x);
    if (!terms)
        return std::nullopt;
    partial_integral total;
    for (const pfq& term : *terms) {
        const auto other = reflected(term);
        if (term.argument.is_zero() || term.factor.is_zero())
            total.rest += term.factor;
        else if (!integrate_term(term, x, total) && !(other && integrate_term(*other, x, total)))
            return std::nullopt;
    }
    return total;
}

/// Fresnel's integrals beside a sinusoid are error functions beside exponentials.
ex in_exponentials(const ex& f, const ex& x) {
    if (!has_part_with(x, f, is_named_integral))
        return f;
    return replace_parts(f, [&](const ex& e) -> formula {
        if (!e.has(x) || !is_a<function>(e) || e.nops() != 1)
            return std::nullopt;
        const bool is_sine = e.is_equal(fresnel_s(e.op(0)));
        if (!is_sine && !e.is_equal(fresnel_c(e.op(0))))
            return is_trigonometric(e) ? by_definition(e) : e;
        const ex w = (1 + I) * sqrt(Pi) * e.op(0) / 2;
        return is_sine ? (1 + I) / 4 * (erf(w) - erfi(w)) : (1 - I) / 4 * (erf(w) + erfi(w));
    });
}

/// The terms of f, with the sums among its factors multiplied out.
exvector distributed(const ex& f, const ex& x) {
    exvector terms{1};
    for (const ex& part : factors_of(f)) {
        const auto [base, exponent] = as_whole_power(part);
        const bool is_opened =
            is_a<add>(base) && base.has(x) && exponent > 0 && exponent <= highest_series_power;
        for (int k = 0; k < (is_opened ? exponent : 1); ++k) {
            exvector products;
            for (const ex& term : terms)
                for (const ex& other : is_opened ? terms_of(base) : exvector{part})
                    products.push_back(term * other);
            if ((terms = products).size() > most_series_terms)
                return {};
        }
    }
    return terms_of(merge_powers(add(terms)));
}

} // namespace

attempt integrate_series(const problem& task) {
    const ex& x = task.x;
    if (!has_part_with(x, task.f, is_series))
        return std::nullopt;
    if (const auto found = integrate_product(task.f, x)) {
        const auto rest = task.with(found->rest).solution();
        return rest ? attempt({found->value + *rest}) : std::nullopt;
    }
    // Each term may have an answer in a simpler class. Those that may have none come first.
    exvector terms = distributed(in_exponentials(task.f, x), x);
    if (terms.size() < 2)
        return std::nullopt;
    const auto is_open = [&](const ex& term) { return !integrate_product(term, x); };
    const auto first_series = std::stable_partition(terms.begin(), terms.end(), is_open);
    if (first_series == terms.end() ||
        std::any_of(terms.begin(), first_series, [&](const ex& term) {
            return has_part_with(x, term, is_inverse_trigonometric);
        }))
        return std::nullopt;
    ex total = 0;
    for (const ex& term : terms) {
        const auto value = task.with(term).solution();
        if (!value)
            return std::nullopt;
        total += *value;
    }
    return integration{total};
}

attempt integrate_powers_by_parts(const problem& task) {
    const ex& x = task.x;
    const auto has_call = [&](const ex& e) { return has_part_with(x, e, is_a<function>); };
    const exvector factors = factors_of(task.f);
    if (count_if(factors, has_call) != 1)
        return std::nullopt;
    const ex power = *find_if(factors, has_call);
    const auto [base, exponent] = as_whole_power(power);
    const ex slope = derivative(base, x);
    const auto is_primitive = [](const ex& e) { return is_logarithmic(e) || is_polylogarithm(e); };
    const exvector calls = parts_with(x, base, is_primitive);
    // A cube would leave a square beside a power, for which there is no method.
    if (exponent < 0 || exponent > 2 || calls.empty() || slope.has(calls.back()))
        return std::nullopt;
    const auto G = task.with(task.f / power).allowing(answer_class::elementary).solution();
    if (!G || has_call(*G))
        return std::nullopt;
    const auto rest = task.with(merge_powers(exponent * *G * slope * power / base)).solution();
    return rest ? attempt({*G * power - *rest}) : std::nullopt;
}

} // namespace risch
