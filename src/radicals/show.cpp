#include "radicals/algebra.h"

#include "field/algebraic_constants.h"
#include "kernel/factor.h"
#include "kernel/partial_fractions.h"
#include "present/compact.h"
#include "support/expression.h"
#include "support/lists.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

/// numerator * base^exponent.
struct expansion_term {
    polynomial numerator;
    polynomial base;
    long exponent;
};

/// The partial fractions, with the polynomial part in powers of base.
std::vector<expansion_term> expanded(const partial_fraction_form& form, const polynomial& base) {
    std::vector<expansion_term> terms;
    if (const polynomial& whole = form.polynomial_part; !whole.is_zero())
        for (polynomial& digit :
             digits(whole, base, static_cast<size_t>(whole.degree() / base.degree() + 1)))
            terms.push_back({std::move(digit), base, static_cast<long>(terms.size())});
    for (const polar_part& pole : form.poles)
        for (size_t k = 0; k < pole.numerators.size(); ++k)
            terms.push_back({pole.numerators[k], pole.base, -1 - static_cast<long>(k)});
    return terms;
}

} // namespace

constant_root constant_root::inverse() const {
    constant_root result{outer.inverse(), roots};
    for (shown_power& power : result.roots)
        power.exponent = -power.exponent;
    return result;
}

long algebra::absorb(element& rest, const element& base) const {
    if (base.is_rational() || has_radical(base))
        return 0;
    const variable pivot = base.has(u_) ? u_ : members(base.variables()).back();
    if (!rest.has(pivot))
        return 0;
    // A denominator is a norm, so with irrational constants it overstates the poles.
    const bool is_norm = pivot == u_ && rest.has_any(constants_.algebraics());
    // Trading a pole of the base for its zero would leave 0/0 there.
    const bool may_trade = base.denominator().term_count() <= 2;
    const auto cost = [&](const element& a) {
        if (!is_norm)
            return std::pair(a.degree(pivot) + a.denominator().degree(pivot),
                             may_trade ? a.term_count() : 0);
        const polynomial_fraction lowest = as_fraction(a, u_);
        return std::pair(lowest.numerator.degree() + lowest.denominator.degree(), 0L);
    };
    long exponent = 0;
    for (const long step : {1, -1}) {
        const element factor = base.pow(-step);
        while (exponent * step >= 0 && rest.has(pivot)) {
            element next = rest * factor;
            if (cost(next) >= cost(rest) || next.term_count() > 2 * rest.term_count())
                break;
            rest = std::move(next);
            exponent += step;
        }
    }
    return exponent;
}

algebra::partly_shown algebra::show_powers(element rest,
                                           const std::vector<shown_power>& powers) const {
    direct::product_builder product;
    for (const shown_power& power : powers) {
        const long step = map_.w.index > 0 && power.image == w() ? map_.w.index : 1;
        const long taken = step * absorb(rest, power.image.pow(step));
        product.multiply(principal_power(power.base, power.exponent + taken));
    }
    return {product.result(), rest};
}

ex algebra::show_term(const term& part, const std::vector<shown_power>& extra) const {
    std::vector<shown_power> powers = powers_in(part.monomial);
    powers.insert(powers.end(), extra.begin(), extra.end());
    partly_shown best = show_powers(part.coefficient, powers);
    if (map_.w.index > 0 && powers.size() > 1 && part.coefficient.has(u_)) {
        // w and a radicand may compete for a factor; here w comes last.
        std::rotate(powers.begin(), powers.begin() + 1, powers.end());
        const partly_shown other = show_powers(part.coefficient, powers);
        const auto cost = [](const partly_shown& form) {
            return size_of(form.powers) + 2 * form.rest.term_count();
        };
        best = cost(other) < cost(best) ? other : best;
    }
    const bool is_alone = !contains(best.powers, task_.x);
    return merge_angle_functions(direct::product(best.powers, is_alone
                                                                  ? show_rational(best.rest)
                                                                  : show_as_product(best.rest)),
                                 map_);
}

ex algebra::show_as_product(const element& a) const {
    if (a.numerator().term_count() <= 2 || a.has_any(constants_.algebraics()))
        return show_rational(a);
    const factorization top = factor_squarefree(a.numerator());
    element common = top.unit / a.denominator();
    direct::product_builder product;
    for (const auto& [base, exponent] : top.factors) {
        if (base.has(u_) && base.term_count() > 2)
            product.multiply(sized_pow(show_rational(base), exponent));
        else
            common *= base.pow(exponent);
    }
    product.multiply(show_rational(common));
    return product.result();
}

ex algebra::show_rational(const element& a) const {
    return compact(a, ring_.get(u_).variables());
}

ex algebra::show(const element& a, const std::vector<shown_power>& extra) const {
    return direct::sum(
        transformed(terms(a), [&](const term& part) { return show_term(part, extra); }));
}

ex algebra::show_fractions(const term& part) const {
    const element& u = ring_.get(u_);
    const std::vector<shown_power> powers = powers_in(part.monomial);
    const auto as_polynomial = [&](const shown_power& power) {
        const bool is_plain = !has_radical(power.image) && !power.image.denominator().has(u_);
        return is_plain ? polynomial(power.image, u_) : polynomial();
    };
    polynomial base = polynomial::monomial(1, 1);
    for (const shown_power& power : powers)
        if (const polynomial p = as_polynomial(power); p.degree() == 1 || p.degree() == 2)
            base = p;
    const ex roots = show_term({1, part.monomial}, {});
    exvector joined; // each term with the roots
    exvector bare;   // and without
    for (const auto& piece : expanded(partial_fractions(part.coefficient, u_), base)) {
        const auto same = find_if(powers, [&](const shown_power& power) {
            const polynomial p = as_polynomial(power);
            return p.degree() == piece.base.degree() && p.monic() == piece.base.monic();
        });
        const element image = same == powers.end() ? piece.base.at(u).numerator() : same->image;
        const ex rest =
            show_rational(piece.numerator.at(u) * (piece.base.at(u) / image).pow(piece.exponent));
        const ex plain = direct::product(
            rest,
            sized_pow(same == powers.end() ? show_rational(image) : same->base, piece.exponent));
        bare.push_back(plain);
        joined.push_back(merge_angle_functions(
            same == powers.end()
                ? direct::product(plain, roots)
                : direct::product(
                      {rest, direct::quotient(roots, principal_power(same->base, same->exponent)),
                       principal_power(same->base, same->exponent + piece.exponent)}),
            map_));
    }
    return smaller(direct::sum(joined), direct::product(direct::sum(bare), roots));
}

ex algebra::show_sum(const element& a) const {
    constexpr long small_enough = 30;
    return direct::sum(transformed(terms(a), [&](const term& part) {
        const ex whole = show_term(part, {});
        return size_of(whole) <= small_enough ? whole : smaller(whole, show_fractions(part));
    }));
}

constant_root algebra::real_square_root(const element& c, int& sign) const {
    // Denominators are norms, so of an irrational constant and its inverse one may be much longer.
    if (c.has_any(ring_.algebraics()))
        if (const element inverse = c.inverse();
            size_of(to_expression(inverse)) < size_of(to_expression(c)))
            return square_root_by_factors(inverse, sign).inverse();
    return square_root_by_factors(c, sign);
}

constant_root algebra::square_root_by_factors(const element& c, int& sign) const {
    const factorization parts = factor(c);
    numeric unit = parts.unit.to_rational();
    constant_root root{1, {}};
    for (const auto& [base, exponent] : parts.factors) {
        const long odd = exponent % 2;
        root.outer *= base.pow((exponent - odd) / 2);
        if (odd == 0)
            continue;
        const ex written = compact(base);
        const int orientation = generic_sign(written) < 0 ? -1 : 1;
        unit *= orientation;
        root.roots.push_back({direct::product(orientation, written), orientation * base, {odd, 2}});
    }
    sign = unit.is_negative() ? -1 : 1;
    const root_split number = split_powers(element(abs(unit)), 2);
    root.outer *= number.outside;
    if (const element rest = element(abs(unit)) / number.outside.pow(2); !rest.is_one())
        root.roots.push_back({rest.to_rational(), rest, {1, 2}});
    return root;
}

} // namespace risch::radicals
