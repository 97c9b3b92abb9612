#include "elliptic/roots.h"

#include "field/algebraic_constants.h"
#include "kernel/stride.h"
#include "numeric/evaluate.h"
#include "present/compact.h"
#include "present/powers.h"

#include <ginac-risch/functions.h>

namespace risch::elliptic {

namespace {

/// So many products of radicals are tried as a root.
constexpr long most_products = 512;

/// The order of an element at each irreducible polynomial in u.
using orders = std::map<element, numeric>;

void add_orders(const orders& more, const numeric& weight, orders& total) {
    for (const auto& [base, order] : more)
        total[base] += weight * order;
}

/// For a single term of the algebra.
orders orders_of(algebra& field, const element& a) {
    orders found;
    for (const auto& [base, exponent] : factor(a).factors)
        if (field.has_radical(base)) {
            const polynomial& minimal = field.variables().minimal(members(base.variables())[0]);
            add_orders(orders_of(field, minimal[0]), numeric(exponent, minimal.degree()), found);
        } else if (base.has(field.u())) {
            found[base] += exponent;
        }
    return found;
}

/// A root that is a product of the radicals among the constants; factoring finds it too, but
/// slowly.
std::optional<element> root_among_constants(algebra& field, const element& c, long k) {
    const ring& variables = field.variables();
    elements products{1};
    for (const variable y : members(field.constants().algebraics())) {
        const polynomial& minimal = variables.minimal(y);
        const size_t count = products.size();
        if (is_binomial(minimal) && minimal.degree() % k == 0 && count * k <= most_products)
            for (size_t i = 0; i < count * (k - 1); ++i)
                products.push_back(products[i] * variables.get(y).pow(minimal.degree() / k));
    }
    for (const element& root : products) {
        const auto [outside, inside] = extract_powers(c / root.pow(k), k);
        if (inside.is_one() || (k % 2 == 1 && inside == -1))
            return inside * outside * root;
    }
    return std::nullopt;
}

/// A real root of a cubic.
element root_of_cubic(algebra& field, const polynomial& p) {
    const element centre = p[2] / (-3 * p[3]);
    const polynomial shifted = p.composed_with(polynomial(elements{centre, 1}));
    return shifted[1].is_zero() ? centre + constant_root(field, -shifted[0] / shifted[3], 3)
                                : field.constants().some_root(p);
}

/// A root of Descartes' resolvent; for numbers a positive one, which there always is.
element root_of_resolvent(algebra& field, const polynomial& resolvent) {
    const auto is_positive = [&](const element& root) {
        return has_parameters(field, root) || numeric_sign(to_expression(root)) == 1;
    };
    const symbol z("z");
    for (const auto& part : factor(resolvent, field.variables())) {
        const polynomial& p = part.base;
        if (p.degree() == 1 && is_positive(-p[0]))
            return -p[0];
        if (p.degree() == 3) {
            const ex largest = root_of(expression_at(p, z), z, 3);
            return field.constants().root(
                p, numeric_sign(largest) == 1 ? largest : root_of(expression_at(p, z), z, 1));
        }
    }
    for (const auto& part : factor(resolvent, field.variables()))
        if (part.base.degree() == 2)
            for (const polynomial& line : lines_of(field, part.base))
                if (is_positive(-line[0]))
                    return -line[0];
    throw gave_up("a quartic has no real factors");
}

/// A quadratic factor of a monic quartic that is not even about its centre.
polynomial factor_of_quartic(algebra& field, const polynomial& quartic) {
    const element centre = quartic[3] / -4;
    const polynomial c = quartic.composed_with(polynomial(elements{centre, 1}));
    if (c[1].is_zero())
        throw gave_up("an even quartic was not foreseen");
    const element square = root_of_resolvent(
        field, polynomial(elements{-c[1] * c[1], c[2] * c[2] - 4 * c[0], 2 * c[2], 1}));
    const element k = constant_root(field, square, 2);
    return polynomial(elements{(c[2] + square - c[1] / k) / 2, k, 1})
        .composed_with(polynomial(elements{-centre, 1}));
}

} // namespace

std::optional<scaled_root> root_at_hand(const context& site, const element& a, long k) {
    algebra& field = site.field;
    if (field.terms(a).size() != 1)
        return std::nullopt;
    const ring& variables = field.variables();
    const std::vector<variable> radicals = members(site.smooth_radicals);
    std::vector<orders> steps;
    long count = 1;
    for (const variable y : radicals) {
        steps.push_back(orders_of(field, variables.get(y)));
        count = std::min(count * variables.minimal(y).degree(), most_products);
    }
    orders wanted;
    add_orders(orders_of(field, a), numeric(1, k), wanted);
    for (long code = 0; code < count; ++code) {
        spend();
        orders left = wanted;
        std::vector<long> exponents;
        for (long rest = code; exponents.size() < radicals.size();) {
            const long index = variables.minimal(radicals[exponents.size()]).degree();
            add_orders(steps[exponents.size()], -(rest % index), left);
            exponents.push_back(rest % index);
            rest /= index;
        }
        if (!all_of(left, [](const auto& entry) { return entry.second.is_integer(); }))
            continue;
        element root = 1;
        for (size_t i = 0; i < radicals.size(); ++i)
            root *= variables.get(radicals[i]).pow(exponents[i]);
        for (const auto& [base, order] : left)
            root *= base.pow(order.to_long());
        if (const element scale = a / root.pow(k); is_constant(field, scale))
            return scaled_root{root, scale};
    }
    return std::nullopt;
}

scaled_root any_root(context& site, const element& a, long k) {
    if (auto found = root_at_hand(site, a, k))
        return *found;
    algebra& field = site.field;
    element outside = 1;
    element inside = 1;
    for (const auto& [base, exponent] : factor(a).factors)
        if (base.has(field.u())) {
            outside *= base.pow(exponent / k);
            inside *= base.pow(exponent % k);
        }
    const bool is_reciprocal = !inside.numerator().has(field.u());
    const element radical = field.adjoin_root(is_reciprocal ? inside.inverse() : inside, k);
    site.smooth_radicals |= radical.variables();
    const element root = is_reciprocal ? outside / radical : outside * radical;
    return {root, a / root.pow(k)};
}

extracted_power extract_powers(const element& c, long k) {
    element outside = 1;
    for (const auto& [base, exponent] : factor_with_primes(c).factors)
        outside *= base.pow(exponent / k);
    return {outside, c / outside.pow(k)};
}

element constant_root(algebra& field, const element& c, long k) {
    constant_field& constants = field.constants();
    const ring& variables = field.variables();
    // An odd power of a root of odd index is an even power, too.
    for (const variable y : members(c.variables() & constants.algebraics()))
        if (const polynomial& minimal = variables.minimal(y);
            k == 2 && c.degree(y) == c.low_degree(y) && is_binomial(minimal) &&
            minimal.degree() % 2 == 1) {
            const element root =
                variables.get(y).pow((c.degree(y) + c.degree(y) % 2 * minimal.degree()) / 2);
            return root * constant_root(field, c / (root * root), 2);
        }
    if (const auto known = root_among_constants(field, c, k))
        return *known;
    if (c.is_rational() || c.has_any(constants.algebraics()))
        return constants.some_root(c, k);
    const auto [outside, inside] = extract_powers(c, k);
    if (inside.is_rational())
        return outside * constants.some_root(inside, k);
    if (k % 2 == 1 && likely_sign(inside) < 0)
        return -constant_root(field, -c, k);
    if (inside.numerator().is_rational())
        return outside / constant_root(field, inside.inverse(), k);
    if (factor(binomial(k, inside), variables, constants.algebraics()).size() > 1)
        return constants.some_root(c, k);
    return outside * constants.root(inside, k, principal_power(compact(inside), numeric(1, k)));
}

element discriminant_of(const polynomial& quadratic) {
    return quadratic[1] * quadratic[1] - 4 * quadratic[0] * quadratic[2];
}

std::vector<polynomial> lines_of(algebra& field, const polynomial& quadratic) {
    const polynomial q = quadratic.monic();
    const element root = constant_root(field, discriminant_of(q) / 4, 2);
    return {polynomial(elements{q[1] / 2 - root, 1}), polynomial(elements{q[1] / 2 + root, 1})};
}

std::vector<polynomial> real_factors(algebra& field, const polynomial& p) {
    std::vector<polynomial> factors;
    for (const auto& part : factor(p, field.variables())) {
        const polynomial& base = part.base;
        if (base.degree() <= 2) {
            factors.push_back(base);
            continue;
        }
        factors.push_back(base.degree() == 3 ? polynomial(elements{-root_of_cubic(field, base), 1})
                                             : factor_of_quartic(field, base));
        factors.push_back(base / factors.back());
    }
    return factors;
}

} // namespace risch::elliptic
