#include "front/radicals/algebra.h"

#include "kernel/factor.h"
#include "kernel/partial_fractions.h"
#include "present/compact.h"
#include "support/expression.h"

namespace risch::radicals {

using namespace GiNaC;

namespace {

long total_degree(const element& a, variable v) {
    return a.degree(v) + a.denominator().degree(v);
}

} // namespace

long algebra::absorb(element& rest, const element& base) const {
    if (base.is_rational() || has_radical(base))
        return 0;
    const variable pivot = base.has(u_) ? u_ : members(base.variables()).back();
    const auto cost = [&](const element& a) {
        return std::pair(total_degree(a, pivot), a.term_count());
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

ex algebra::show_term(const term& part, const std::vector<shown_power>& extra) const {
    element rest = part.coefficient;
    std::vector<shown_power> powers = powers_in(part.monomial);
    powers.insert(powers.end(), extra.begin(), extra.end());
    ex product = 1;
    for (const shown_power& power : powers) {
        const long step = map_.w_index > 0 && power.image == w() ? map_.w_index : 1;
        const long taken = step * absorb(rest, power.image.pow(step));
        product *= principal_power(power.base, power.exponent + taken);
    }
    variable_set main;
    main.set(static_cast<size_t>(u_));
    return merge_angle_functions(product * compact(rest, main), map_);
}

ex algebra::show(const element& a, const std::vector<shown_power>& extra) const {
    ex total = 0;
    for (const term& part : terms(a))
        total += show_term(part, extra);
    return total;
}

ex algebra::show_fractions(const term& part) const {
    // The polynomial part is written in powers of a linear radicand, if there is one.
    polynomial base = polynomial::monomial(1, 1);
    for (const shown_power& power : powers_in(part.monomial))
        if (!has_radical(power.image) && total_degree(power.image, u_) == 1 &&
            power.image.degree(u_) == 1)
            base = polynomial(power.image, u_);
    const element& u = ring_.get(u_);
    const partial_fraction_form form = partial_fractions(part.coefficient, u_);
    elements pieces;
    element power = 1;
    for (polynomial rest = form.polynomial_part; !rest.is_zero(); power *= base.at(u)) {
        const division step = divide(rest, base);
        pieces.push_back(step.remainder[0] * power);
        rest = step.quotient;
    }
    const size_t whole_count = pieces.size();
    for (const polar_part& pole : form.poles)
        for (size_t k = 0; k < pole.numerators.size(); ++k)
            pieces.push_back(pole.numerators[k].at(u) /
                             pole.base.at(u).pow(static_cast<long>(k) + 1));
    ex whole = 0;
    ex polar = 0;
    ex bare = 0;
    for (size_t i = 0; i < pieces.size(); ++i) {
        (i < whole_count ? whole : polar) += show(pieces[i] * part.monomial);
        bare += show(pieces[i]);
    }
    if (!form.poles.empty())
        whole = smaller(whole, show(form.polynomial_part.at(u) * part.monomial));
    return smaller(whole + polar, bare * show(part.monomial));
}

ex algebra::show_sum(const element& a) const {
    constexpr long small_enough = 30;
    ex total = 0;
    for (const term& part : terms(a)) {
        const ex whole = show_term(part, {});
        total += size_of(whole) <= small_enough ? whole : smaller(whole, show_fractions(part));
    }
    return total;
}

constant_root algebra::real_square_root(const element& c, int& sign) const {
    const factorization parts = factor(c);
    numeric unit = parts.unit.to_rational();
    constant_root root{1, {}};
    for (const auto& [base, exponent] : parts.factors) {
        const long odd = exponent % 2;
        root.outer *= base.pow((exponent - odd) / 2);
        if (odd == 0)
            continue;
        const ex written = compact(base);
        const int orientation = typical_sign(written) < 0 ? -1 : 1;
        unit *= orientation;
        root.roots.push_back({orientation * written, orientation * base, {odd, 2}});
    }
    sign = unit.is_negative() ? -1 : 1;
    numeric squarefree = 1;
    numeric outer = inverse(unit.denom());
    for (const auto& [prime, exponent] : factor_integer(abs(unit.numer()) * unit.denom())) {
        outer *= prime.power(exponent / 2);
        squarefree *= prime.power(exponent % 2);
    }
    root.outer *= element(outer);
    if (squarefree != 1)
        root.roots.push_back({squarefree, element(squarefree), {1, 2}});
    return root;
}

} // namespace risch::radicals
