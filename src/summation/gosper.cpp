#include "summation/gosper.h"

#include "kernel/factor.h"
#include "kernel/linear_algebra.h"
#include "kernel/polynomial.h"
#include "kernel/rational_form.h"
#include "support/budget.h"

namespace risch::summation {

namespace {

/// Of the shifts and the degrees; the linear system has as many unknowns.
constexpr long highest_degree = 200;

/// ratio = a(k)/b(k) * c(k+1)/c(k), where a(k) and b(k+h) are coprime for all whole h >= 0.
struct gosper_form {
    polynomial a;
    polynomial b;
    polynomial c = element(1);
};

polynomial shifted(const polynomial& p, long offset) {
    return p.composed_with(polynomial(elements{offset, 1}));
}

/// The mean of the roots, negated.
element position(const polynomial& p) {
    return p[p.degree() - 1] / (p.leading() * p.degree());
}

std::optional<long> small_natural(const element& e) {
    if (!e.is_integer() || e.to_rational() < 0)
        return std::nullopt;
    if (e.to_rational() > highest_degree)
        throw gave_up("the degree in Gosper's equation is too high");
    return e.to_rational().to_long();
}

gosper_form normal_form(const element& ratio, variable k) {
    gosper_form form{{ratio.numerator(), k}, {ratio.denominator(), k}};
    const factorization above = factor(ratio.numerator());
    const factorization below = factor(ratio.denominator());
    for (const auto& f : above.factors)
        for (const auto& g : below.factors) {
            const auto h = f.base.has(k) && g.base.has(k)
                               ? small_natural(position({f.base, k}) - position({g.base, k}))
                               : std::nullopt;
            if (!h)
                continue;
            const polynomial common = gcd(form.a, shifted(form.b, *h));
            form.a = form.a / common;
            form.b = form.b / shifted(common, -*h);
            for (long j = 1; j <= *h; ++j)
                form.c = form.c * shifted(common, -j);
        }
    return form;
}

/// For the x with a(k)*x(k+1) - b(k)*x(k) = c(k).
long degree_bound(const polynomial& a, const polynomial& b, const polynomial& c) {
    const long d = std::max(a.degree(), b.degree());
    if (a[d] != b[d])
        return c.degree() - d;
    return std::max(c.degree() - d + 1, small_natural((b[d - 1] - a[d - 1]) / a[d]).value_or(-1));
}

} // namespace

std::optional<ex> gosper_certificate(const ex& ratio, const ex& k) {
    rational_form field(ratio + k);
    const variable v = field.variable_of(k);
    const element index = field.convert(k);
    const gosper_form form = normal_form(field.convert(ratio), v);
    const polynomial b = shifted(form.b, -1);
    const element left = form.a.at(index);
    const element right = b.at(index);
    elements images{form.c.at(index)};
    for (long n = 0; n <= degree_bound(form.a, b, form.c); ++n)
        images.push_back(right * index.pow(n) - left * (index + 1).pow(n));
    for (const elements& relation :
         linear_relations(as_rows(images), variable_set().set(static_cast<std::size_t>(v)))) {
        if (relation[0].is_zero())
            continue;
        const polynomial x(elements(relation.begin() + 1, relation.end()));
        return to_expression(right * x.at(index) / (relation[0] * images[0]));
    }
    return std::nullopt;
}

} // namespace risch::summation
