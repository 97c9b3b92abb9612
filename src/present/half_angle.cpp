#include "present/half_angle.h"

#include "kernel/factor.h"

namespace risch {
namespace {

/// base(tau) * cos(theta/2)^degree, to a power.
struct form {
    element base;
    long degree;
    long exponent;
};

/// a = rest * product of the forms; factors 1 + tau^2 are left out, since their form is 1.
struct form_product {
    element rest;
    std::vector<form> forms;
};

form_product split_into_forms(element a, variable tau, const element& secant_squared) {
    long cosine_exponent = 0;
    for (const long sign : {1, -1})
        for (;;) {
            const element side = sign > 0 ? a.numerator() : a.denominator();
            if (!(side / secant_squared).denominator().is_rational())
                break;
            a *= secant_squared.pow(-sign);
            cosine_exponent -= 2 * sign;
        }
    const factorization top =
        a.term_count() > 150 ? factor_squarefree(a.numerator()) : factor(a.numerator());
    const factorization bottom = factor(a.denominator().inverse());
    form_product product{top.unit * bottom.unit, {}};
    for (const factorization* parts : {&top, &bottom})
        for (const auto& [base, exponent] : parts->factors) {
            if (!base.has(tau)) {
                product.rest *= base.pow(exponent);
                continue;
            }
            product.forms.push_back({base, base.degree(tau), exponent});
            cosine_exponent -= base.degree(tau) * exponent;
        }
    product.forms.insert(product.forms.begin(), {1, 1, cosine_exponent});
    return product;
}

/// Joins pairs of forms of odd degree that are mirror images, or else alike in their exponents.
void pair_odd_forms(std::vector<form>& forms, variable tau, const element& t) {
    const size_t count = forms.size();
    for (const bool mirrored_only : {true, false})
        for (size_t i = 0; i < count; ++i)
            for (size_t j = i + 1; j < count; ++j) {
                const form p = forms[i];
                const form q = forms[j];
                if (p.degree % 2 == 0 || q.degree % 2 == 0 || p.exponent * q.exponent <= 0)
                    continue;
                const bool mirrored = (p.base.is_one() && q.base == t) ||
                                      (substitute(p.base, tau, -t) / q.base).is_rational();
                if (mirrored_only ? !mirrored : p.exponent != q.exponent || p.exponent % 2 == 0)
                    continue;
                const long shared =
                    std::abs(p.exponent) < std::abs(q.exponent) ? p.exponent : q.exponent;
                forms[i].exponent -= shared;
                forms[j].exponent -= shared;
                forms.push_back({p.base * q.base, p.degree + q.degree, shared});
            }
}

} // namespace

element half_angle::secant_squared() const {
    return 1 + variables_.get(tau_).pow(2) * theta_.sign();
}

/// p itself, or p with the squares of the cosine or those of the sine replaced.
element half_angle::shortest(const element& p, const angle& of) const {
    const element c = display_variable(variables_, of.cosine(), main_);
    const element s = display_variable(variables_, of.sine(), main_);
    element best = p;
    for (const auto& [from, square] :
         {std::pair(c, 1 - s * s * of.sign()), std::pair(s, (1 - c * c) * of.sign())}) {
        const polynomial relation(elements{-square, 0, 1});
        const element reduced = (polynomial(p, members(from.variables())[0]) % relation).at(from);
        if (reduced.term_count() < best.term_count())
            best = reduced;
    }
    return best;
}

element half_angle::full_form(const element& p, long degree) const {
    const element c = display_variable(variables_, theta_.cosine(), main_);
    const element s = display_variable(variables_, theta_.sine(), main_);
    const element sine_squared = (1 - c) * theta_.sign();
    elements terms;
    for (const monomial_term& term : split_by_monomials(p, {tau_})) {
        const long k = term.exponents[0];
        terms.push_back(term.coefficient * sine_squared.pow(k / 2) * (1 + c).pow((degree - k) / 2) *
                        s.pow(k % 2));
    }
    return shortest(sum(std::move(terms)), theta_) / element(2).pow(degree / 2);
}

element half_angle::half_form(const element& p, long degree) const {
    const angle half = theta_.times(numeric(1, 2));
    const element c = display_variable(variables_, half.cosine(), main_);
    const element s = display_variable(variables_, half.sine(), main_);
    return shortest(substitute(p, tau_, s / c) * c.pow(degree), half);
}

element half_angle::in_half_angle(const element& a) const {
    if (!a.has(tau_))
        return a;
    form_product product = split_into_forms(a, tau_, secant_squared());
    for (const form& part : product.forms)
        product.rest *= half_form(part.base, part.degree).pow(part.exponent);
    return product.rest;
}

element half_angle::in_full_angle(const element& a) const {
    if (!a.has(tau_))
        return a;
    form_product product = split_into_forms(a, tau_, secant_squared());
    pair_odd_forms(product.forms, tau_, variables_.get(tau_));
    form unpaired{1, 0, 1};
    for (const form& part : product.forms) {
        if (part.exponent == 0)
            continue;
        if (part.degree % 2 == 0) {
            product.rest *= full_form(part.base, part.degree).pow(part.exponent);
            continue;
        }
        const long odd = std::abs(part.exponent) % 2;
        if (part.exponent != odd)
            product.rest *=
                full_form(part.base.pow(2), 2 * part.degree).pow((part.exponent - odd) / 2);
        unpaired = {unpaired.base * part.base.pow(odd), unpaired.degree + odd * part.degree, 1};
    }
    return product.rest * full_form(unpaired.base, unpaired.degree);
}

} // namespace risch
