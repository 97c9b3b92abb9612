// Riemann's integral. Whittaker and Watson, A Course of Modern Analysis, chapter 13.
#include "catalog/catalog.h"
#include "definite/methods/mellin.h"
#include "definite/methods/spectrum.h"
#include "kernel/rational_form.h"
#include "mellin/gamma_product.h"
#include "mellin/power_product.h"
#include "points/period.h"
#include "support/expression.h"

namespace risch::definite {

using namespace GiNaC;

namespace {

/// The Dirichlet series of the Taylor coefficients of a rational function r(q), if its poles are 1
/// and -1: r is a sum of coefficient * Li(-order, root * q).
struct dirichlet_term {
    ex coefficient;
    int order;
    int root;
};

std::optional<std::vector<dirichlet_term>> dirichlet_series(ex r, const symbol& q) {
    std::vector<dirichlet_term> terms;
    for (auto form = polar_form_of(r, q); form; form = polar_form_of(r, q)) {
        if (form->poles.empty())
            return std::nullopt;
        const polar_factor& pole = form->poles[0];
        const ex root = -pole.coefficients.front() / pole.coefficients.back();
        if (pole.coefficients.size() != 2 || !pow(root, 2).is_equal(1))
            return std::nullopt;
        ex polylogarithm = root * q / (1 - root * q);
        for (long k = 1; k < pole.order; ++k)
            polylogarithm = cancelled(q * polylogarithm.diff(q));
        terms.push_back({at(cancelled(r / polylogarithm), q, root),
                         static_cast<int>(pole.order - 1), ex_to<numeric>(root).to_int()});
        r = cancelled(r - terms.back().coefficient * polylogarithm);
    }
    return terms;
}

/// Whether the transform of each term exists at s, and is free of the pole of zeta.
bool converge_at(const ex& s, const std::vector<dirichlet_term>& terms, const domain& known) {
    return known.is_real(s) && all_of(terms, [&](const dirichlet_term& term) {
               return !s.is_equal(term.order + 1) &&
                      known.demand_sign(term.root == 1 ? s - term.order - 1 : s) > 0;
           });
}

} // namespace

std::optional<ex> transform_of_exponential_fraction(const task& t) {
    const ex& x = t.x();
    const auto is_variable_exponential = [&](const ex& e) { return is_exponential(e) && e.has(x); };
    if (t.range.is_bounded() || !t.range.low.is_zero() ||
        !any_subexpression(t.f, is_variable_exponential))
        return std::nullopt;
    const mellin::product_reader reader(t.range, t.known);
    const mellin::power_product product = reader.read(t.f);
    if (!product.binomials.empty() || product.others.empty())
        return std::nullopt;
    const ex exponent = sized_expand(product.exponent);
    ex scale = product.scale;
    ex variable_part = 0;
    for (const ex& term : terms_of(exponent))
        if (term.has(x))
            variable_part += term;
        else
            scale *= exp(term);
    ex g = exp(variable_part);
    int logarithms = 0;
    for (const auto& [base, power] : product.others)
        if (const auto count = mellin::small_natural(power); count && base.is_equal(log(x)))
            logarithms = *count;
        else
            g *= sized_pow(base, power);

    const symbol q("q");
    const auto form = in_one_exponential(subexpressions(g, is_variable_exponential), x, q);
    const ex r = form ? replace(g, form->values) : x;
    if (r.has(x) || !is_rational_in(r, q))
        return std::nullopt;
    const mellin::power_product rate = reader.read(form.value().base);
    if (!rate.is_monomial() || !t.known.is_real(rate.scale) || !t.known.is_real(rate.degree))
        return std::nullopt;
    const int side = t.known.demand_sign(rate.scale);
    const auto terms = dirichlet_series(at(r, q, sized_pow(q, -side)), q);
    const ex sigma = cancelled((product.degree + 1) / rate.degree);
    if (!terms || !converge_at(sigma, *terms, t.known))
        return std::nullopt;

    // Each logarithm is a derivative by the exponent.
    const symbol variable("s");
    const ex s = logarithms == 0 ? sigma : variable;
    ex series = 0;
    for (const auto& [coefficient, order, root] : *terms)
        series += coefficient * sized_call(zeta(s - order)) *
                  (root == 1 ? 1 : sized_pow(2, 1 + order - s) - 1);
    const ex transform = mellin::gamma_of(s) * series * sized_pow(side * rate.scale, -s);
    return scale * t.known.demand_sign(rate.degree) / sized_pow(rate.degree, logarithms + 1) *
           at(sized_diff(transform, variable, logarithms), variable, sigma);
}

} // namespace risch::definite
