#include "hypergeometric/reduction.h"
#include "kernel/stride.h"
#include "present/powers.h"
#include "support/expression.h"

#include <numeric>

namespace risch::hypergeometric {

namespace {

/// The branch points gathered by their exponents modulo 1, each class with the lowest.
std::vector<place> classes_of(const std::vector<place>& kernel) {
    std::vector<place> classes;
    for (const place& p : kernel) {
        if (p.exponent.is_integer())
            continue;
        const auto same = find_if(
            classes, [&](const place& c) { return (c.exponent - p.exponent).is_integer(); });
        if (same == classes.end())
            classes.push_back(p);
        else
            *same = {same->base * p.base, (same->exponent - p.exponent).leading_sign() > 0
                                              ? p.exponent
                                              : same->exponent};
    }
    return classes;
}

/// The largest k with p = t^j * (a polynomial in t^k), for t = u - centre.
long stride_about(const polynomial& p, const element& centre) {
    const elements shifted = p.composed_with(polynomial(elements{centre, 1})).coefficients();
    return stride(
        polynomial(elements(find_if(shifted, std::not_fn(&element::is_zero)), shifted.end())));
}

} // namespace

std::optional<quotient_forms> by_symmetry(const form& given, const std::vector<place>& kernel,
                                          const divisor& d, workspace& space) {
    const std::vector<place> classes = classes_of(kernel);
    const long degree = classes.at(0).base.degree();
    const element centre = -classes[0].base[degree - 1] / degree;
    long k = 0;
    for (const place& c : classes)
        k = std::gcd(k, stride_about(c.base, centre));
    const long pole_stride = k == 1 ? 1 : stride_about(d.bottom, centre);
    k = k == 0 ? pole_stride : k;
    if (k < 2)
        return std::nullopt;

    const element& u = space.u();
    element unit = 1; // the kernel times this is symmetric
    for (const place& p : kernel) {
        const auto same = find_if(
            classes, [&](const place& c) { return (c.exponent - p.exponent).is_integer(); });
        const element step = (same == classes.end() ? 0 : same->exponent) - p.exponent;
        if (!p.base.at(centre).is_zero())
            unit *= p.base.at(u).numerator().pow(step.to_rational().to_long());
    }
    const element t = (u - centre).numerator();
    const element scale = partial_derivative(t, 0);
    const variable w = space.variables.add_algebraic(polynomial::monomial(1, k) - u, 0);
    const auto in_power =
        [&](const element& a) { // a * du/dlog(v), as a polynomial in t over v = t^k
            return polynomial(
                substitute(a * t / (scale * k), 0, centre + space.variables.get(w) / scale), w);
        };
    const polynomial parts = in_power(given.factor / unit);
    const element rate = in_power(given.rate + partial_derivative(unit, 0) / unit)[0];

    std::vector<junction> junctions = given.junctions;
    if (given.variable.is_equal(space.x)) {
        if (const ex position = to_expression(centre); space.samples.passes(position))
            junctions.push_back({centre, position});
    } else if (!centre.is_zero()) {
        junctions.push_back({centre, std::nullopt});
    }
    for (junction& j : junctions)
        j.value = j.value ? point(substitute(t, 0, *j.value).pow(k)) : std::nullopt;

    const ex written_t = space.written(t, given.variable);
    const ex symmetric = given.kernel * space.written(unit, given.variable);
    quotient_forms result{{}, !centre.is_zero(), pole_stride % k != 0};
    for (long j = 0; j <= parts.degree(); ++j) {
        if (parts[j].is_zero())
            continue;
        result.forms.push_back({parts[j] / u, merge_powers(symmetric * sized_pow(written_t, j)),
                                (rate + element(numeric(j, k))) / u, sized_pow(written_t, k),
                                junctions});
    }
    return result;
}

} // namespace risch::hypergeometric
