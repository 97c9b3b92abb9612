#include "radicals/differential.h"

#include <numeric>

namespace risch::radicals {
namespace {

/// support * y'/y.
polynomial scaled_rate(const root_curve& curve) {
    const polynomial support = curve.support();
    polynomial rate;
    for (const auto& [base, exponent] : curve.branches)
        rate =
            rate + polynomial(element(exponent) / curve.n) * base.derivative() * (support / base);
    return rate;
}

/// A factor of the denominator that divides one base or is coprime to all.
struct pole {
    polynomial base;
    long order;
    element branch_exponent; ///< in y
};

std::vector<pole> poles_of(const polynomial& denominator, const root_curve& curve) {
    std::vector<pole> poles;
    for (auto [rest, order] : factor_squarefree(denominator)) {
        for (const auto& [base, exponent] : curve.branches) {
            const polynomial common = gcd(rest, base);
            if (common.degree() > 0) {
                poles.push_back({common, order, element(exponent) / curve.n});
                rest = rest / common;
            }
        }
        if (rest.degree() > 0)
            poles.push_back({rest, order, 0});
    }
    return poles;
}

/// Lowers the order of one pole of r/y and returns the g for which g/y was split off.
element reduce_pole(polynomial_fraction& r, const pole& at, const root_curve& curve,
                    const element& v) {
    const polynomial& q = at.base;
    const bool is_branch = !at.branch_exponent.is_zero();
    const long last = is_branch ? 0 : 1;
    if (at.order == last)
        return 0;
    const polynomial cofactor = is_branch ? curve.support() / q : curve.support();
    const polynomial rate = is_branch ? scaled_rate(curve) : scaled_rate(curve) * q;
    const polynomial others = r.denominator / q.pow(at.order);
    const polynomial slope = q.derivative() * cofactor;
    const auto inverse = inverse_modulo((others % q) * slope, q);
    if (!inverse)
        throw gave_up("two poles are not distinct");
    elements parts;
    const element base = q.at(v);
    for (long m = at.order; m > last; --m) {
        const element scale = (1 - m - at.branch_exponent).inverse();
        const polynomial b = (r.numerator % q) * *inverse % q * scale;
        const polynomial derivative =
            q * (b * cofactor).derivative() - b * (slope * element(m - 1) + rate);
        r.numerator = (r.numerator - others * derivative) / q;
        parts.push_back(b.at(v) / base.pow(m - 1));
    }
    r.denominator = others * q.pow(last);
    return sum(parts) * cofactor.at(v);
}

/// Lowers the degree of the polynomial p of p/y, and returns the g for which g/y was split off.
polynomial reduce_degree(polynomial& p, const root_curve& curve) {
    const polynomial support = curve.support();
    const polynomial rate = scaled_rate(curve);
    polynomial g;
    while (!p.is_zero() && p.degree() >= support.degree() - 1) {
        const polynomial power = polynomial::monomial(1, p.degree() - support.degree() + 1);
        const polynomial derivative = (power * support).derivative() - power * rate;
        const element c = p.leading() / derivative.leading();
        p = p - derivative * c;
        g = g + power * c;
    }
    return g * support;
}

} // namespace

polynomial root_curve::support() const {
    polynomial product(1);
    for (const auto& branch : branches)
        product = product * branch.base;
    return product;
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
    polynomial_fraction r = as_fraction(form.r, curve.v);
    division parts = divide(r.numerator, r.denominator);
    element g = 0;
    r.numerator = parts.remainder;
    for (const pole& at : poles_of(r.denominator, curve))
        g += reduce_pole(r, at, curve, v);
    const division again = divide(r.numerator, r.denominator);
    polynomial whole = parts.quotient + again.quotient;
    g += reduce_degree(whole, curve).at(v);
    form.r = whole.at(v) + again.remainder.at(v) / r.denominator.at(v);
    return form.factor * curve.lift(g) / curve.y;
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
