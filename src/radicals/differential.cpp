#include "radicals/differential.h"

#include "curve/hermite.h"
#include "support/lists.h"

#include <numeric>

namespace risch::radicals {

polynomial root_curve::support() const {
    return product_over(branches, &factor_power<polynomial>::base);
}

long root_curve::radicand_degree() const {
    long degree = 0;
    for (const auto& [base, exponent] : branches)
        degree += base.degree() * exponent;
    return degree;
}

long root_curve::genus() const {
    long ramification = n - std::gcd(n, radicand_degree());
    for (const auto& [base, exponent] : branches)
        ramification += base.degree() * (n - std::gcd(n, exponent));
    return ramification / 2 - n + 1;
}

element root_curve::lift(const element& a) const {
    return position.has(v) ? a : substitute(a, v, position);
}

differential to_differential(algebra& field, const rooted_term& term, variable v,
                             const element& position) {
    const element& point = field.variables().get(v);
    differential form;
    root_curve& curve = form.curve;
    curve.v = v;
    curve.position = position;
    element whole = 1; // root * y
    long common = term.index;
    const polynomial_fraction power = as_fraction(term.power, v);
    for (const long side : {1, -1})
        for (const auto& [monic, order] :
             factor_squarefree(side > 0 ? power.numerator : power.denominator)) {
            const element base = monic.at(point).numerator();
            const long exponent = ((-side * order) % term.index + term.index) % term.index;
            whole *= base.pow((exponent + side * order) / term.index);
            common = std::gcd(common, exponent);
            if (exponent > 0)
                curve.branches.push_back({polynomial(base, v), exponent});
        }
    form.r = term.coefficient * whole;
    curve.n = term.index / common;
    curve.y = curve.lift(whole) / term.root;
    curve.radicand = whole.pow(term.index) / term.power;
    if (common == 1 || curve.n == 1)
        return form;
    curve.radicand = 1;
    for (auto& [base, exponent] : curve.branches)
        curve.radicand *= base.at(point).pow(exponent /= common);
    const element y = field.adjoin_root(curve.lift(curve.radicand), curve.n);
    form.factor = y / curve.y;
    curve.y = y;
    return form;
}

differential to_differential(algebra& field, const algebra::term& term) {
    constexpr long largest_index = 60;
    rooted_term rooted{term.coefficient, term.monomial, 1, term.monomial};
    for (; field.has_radical(rooted.power); rooted.power *= term.monomial)
        if (++rooted.index > largest_index)
            throw gave_up("the index of a product of roots is too large");
    return to_differential(field, rooted, field.u(), field.variables().get(field.u()));
}

std::optional<rational_multiple> as_rational_multiple(algebra& field, const element& a) {
    const std::vector<algebra::term> terms = field.terms(a);
    if (terms.size() != 1)
        return std::nullopt;
    const differential form = to_differential(field, terms[0]);
    if (form.curve.n != 1)
        return std::nullopt;
    return rational_multiple{form.curve.y.inverse(), form.r};
}

element reduce(differential& form, const ring& variables) {
    const root_curve& curve = form.curve;
    const element& v = variables.get(curve.v);
    // The member of the integral basis that is a multiple of 1/y is support/y.
    const polynomial support = curve.support();
    const element multiple = support.at(v);
    element rate = 0;
    for (const auto& [base, exponent] : curve.branches)
        rate += base.derivative().at(v) / base.at(v) * (element(curve.n - exponent) / curve.n);
    const long degree = support.degree() - curve.radicand_degree() / curve.n;
    const curve_reduction parts =
        hermite_reduce(form.r / multiple, rate, degree, curve.v, variables);
    form.r = parts.rest[0] * multiple;
    return form.factor * curve.lift(parts.integrated[0] * multiple) / curve.y;
}

bool is_of_first_or_second_kind(const differential& form) {
    const root_curve& curve = form.curve;
    if (form.r.is_zero() || curve.n == 1)
        return false;
    const long poles = form.r.denominator().degree(curve.v);
    const long order = (form.r.degree(curve.v) - poles + 1) * curve.n - curve.radicand_degree();
    return order > 0 || (order < 0 && poles == 0);
}

} // namespace risch::radicals
