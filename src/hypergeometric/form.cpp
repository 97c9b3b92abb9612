#include "hypergeometric/form.h"

#include "kernel/factor.h"
#include "present/compact.h"
#include "present/powers.h"
#include "present/simplify.h"
#include "support/expression.h"

namespace risch::hypergeometric {

namespace {

/// The reduction takes a step for each unit of an exponent.
constexpr long largest_order = 200;

polynomial_factors irreducibles(const polynomial& p, workspace& space) {
    if (p.degree() <= 1)
        return p.degree() == 1 ? polynomial_factors{{p.monic(), 1}} : polynomial_factors();
    return factor(p, space.variables, space.constants.algebraics());
}

/// Divides p by the base as often as that is possible, and tells how often.
long remove(const polynomial& base, polynomial& p) {
    long count = 0;
    for (; p.degree() >= base.degree(); ++count) {
        division step = divide(p, base);
        if (!step.remainder.is_zero())
            break;
        p = std::move(step.quotient);
    }
    return count;
}

} // namespace

workspace::workspace(const ex& x, probe& samples) : x(x), samples(samples) {
    std::ignore = variables.add_variable(x);
}

ex workspace::written(const element& a, const ex& value_of_u, bool may_be_sum) {
    variables.set_value(0, value_of_u);
    const auto plain = [&](const element& b) {
        return use_pythagoras(may_be_sum ? smaller(compact(b), compact(b, variable_set(1)))
                                         : compact(b));
    };
    if (!a.has_any(constants.algebraics()) || !a.denominator().has(0))
        return plain(a);
    // The kernel's denominator is a norm, with zeros that are no poles.
    const auto [top, bottom] = as_fraction(a, 0);
    ex product = plain(top.leading());
    for (const auto& [base, exponent] : factor_squarefree(top))
        product *= sized_pow(plain(base.at(u())), exponent);
    for (const auto& [base, exponent] : factor_squarefree(bottom))
        product /= sized_pow(plain(base.at(u())), exponent);
    return product;
}

element workspace::root_variable(const ex& value) {
    const auto [entry, is_new] = known_roots_.try_emplace(value);
    if (is_new) {
        const variable v = variables.add_variable(value);
        roots_.set(static_cast<size_t>(v));
        entry->second = variables.get(v);
    }
    return entry->second;
}

elements workspace::roots_of_quadratic(const polynomial& p) {
    const element centre = -p[1] / (2 * p[2]);
    const written_root spread = write_root(centre * centre - p[0] / p[2], 2);
    const element distance = spread.outside * root_variable(spread.root);
    return {centre + distance, centre - distance};
}

std::vector<place> places_of(const element& rate, workspace& space) {
    const auto [top, bottom] = as_fraction(rate, 0);
    std::vector<place> places;
    if (top.degree() >= bottom.degree())
        throw gave_up("an exponential is no product of powers");
    for (const auto& [base, order] : irreducibles(bottom, space)) {
        const auto inverse = inverse_modulo(bottom.derivative() % base, base);
        if (order > 1 || !inverse)
            throw gave_up("an exponential is no product of powers");
        const polynomial residue = (top % base * *inverse) % base;
        if (residue.degree() <= 0) {
            places.push_back({base, residue[0]});
            continue;
        }
        if (space.constants.imaginary_variable())
            throw gave_up("conjugate singular points have different exponents");
        std::ignore = space.constants.imaginary_unit();
        return places_of(rate, space);
    }
    return places;
}

long divisor::branch_count() const {
    long count = at_infinity.is_integer() ? 0 : 1;
    for (const place& p : branches)
        count += p.base.degree();
    return count;
}

divisor divisor_of(const element& factor, const std::vector<place>& kernel, workspace& space) {
    divisor d;
    d.unit = 1;
    for (const place& p : kernel)
        if (p.exponent.is_integer()) {
            if (abs(p.exponent.to_rational()) > largest_order)
                throw gave_up("an exponent is too large");
            d.unit /= p.base.at(space.u()).pow(p.exponent.to_rational().to_long());
        }
    const polynomial_fraction rest = as_fraction(factor / d.unit, 0);
    d.top = rest.numerator;
    d.bottom = rest.denominator;
    d.at_infinity = -2;
    for (const place& p : kernel) {
        if (p.exponent.is_integer())
            continue;
        const long order = remove(p.base, d.top) - remove(p.base, d.bottom);
        d.unit *= p.base.at(space.u()).pow(order);
        d.branches.push_back({p.base, p.exponent + order});
        d.at_infinity -= (p.exponent + order) * p.base.degree();
    }
    if (d.top.degree() + d.bottom.degree() > largest_order)
        throw gave_up("a degree is too high");
    d.at_infinity += d.bottom.degree() - d.top.degree();
    for (const auto& [base, order] : irreducibles(d.bottom, space))
        d.poles.push_back({base, -order});
    return d;
}

} // namespace risch::hypergeometric
