#include "risch/algebraic/twisted_curve.h"

#include "curve/torsion.h"
#include "field/algebraic_constants.h"

namespace risch {
namespace {

constexpr int residue_scratch = 41;

/// u without its factors that lack the chosen variables.
element primitive_part(const element& u, const std::vector<variable>& chosen) {
    element content = 0;
    for (const monomial_term& term : split_by_monomials(u.numerator(), chosen))
        content = gcd(content, term.coefficient);
    return u.numerator() / content;
}

/// The smallest multiple of u by a power of z and a function of t. As the residues r add up to
/// zero, such a factor does not change the sum of r*log(u).
element smallest_multiple(element u, const cyclic_curve& curve, variable r) {
    variable_set above = curve.base.whole->generator_variables();
    for (size_t level = 0; level < curve.base.height; ++level)
        above.reset(static_cast<size_t>(curve.base.whole->generators()[level].t));
    const std::vector<variable> chosen = members(above.set(static_cast<size_t>(r)));
    const auto weight = [&](const element& a) {
        return std::pair(a.term_count(), a.degree(curve.base.top().t));
    };
    element best = u = primitive_part(u, chosen);
    for (long j = 1; j < curve.n; ++j) {
        u = primitive_part(u * curve.z, chosen);
        if (weight(u) < weight(best))
            best = u;
    }
    return best;
}

} // namespace

twisted_curve::twisted_curve(const cyclic_curve& curve, const polynomial& minimal)
    : curve_(curve), minimal_(minimal), twist_(formal_root(minimal, curve.base.variables())),
      model_(curve.model(twist_)) {}

place_set twisted_curve::places(const sheet& own, long power, long multiplicity) const {
    const polynomial& below = own.below;
    const auto n = static_cast<size_t>(curve_.n);
    place_set result{own.at_infinity,       below, section(n), section(n), below.degree() * power,
                     std::abs(multiplicity)};
    result.is_one_sheet = power == 1 && multiplicity > 0;
    const auto coordinate = [&](const polynomial& a, long j) {
        return own.at_infinity ? a : a * curve_.denominator(j) % below;
    };
    const polynomial level = own.value.pow(power) % below;
    result.vanishing[0] = -level;
    result.vanishing[static_cast<size_t>(power)] = coordinate(polynomial(1), power);
    polynomial coefficient(1);
    for (long j = curve_.n - power; j >= 0; j -= power) {
        result.cofactor[static_cast<size_t>(j)] = coordinate(coefficient, j);
        if (j > 0)
            coefficient = coefficient * level % below;
    }
    if (multiplicity < 0) {
        result.vanishing.swap(result.cofactor);
        result.degree = curve_.n * below.degree() - result.degree;
    }
    return result;
}

std::vector<sheet> twisted_curve::special_sheets() const {
    std::vector<sheet> result;
    const auto add = [&](bool at_infinity, const element& level) {
        for (const auto& part : factor(binomial(curve_.n, level / twist_), curve_.base.variables(),
                                       model_.variables()))
            if (part.base.degree() == 1)
                result.push_back({at_infinity, polynomial::monomial(1, 1), -part.base[0]});
    };
    if (curve_.radicand_degree() % curve_.n == 0)
        add(true, curve_.unit);
    if (const element level = curve_.radicand()[0];
        curve_.base.top().kind == generator_kind::hyperexponential && !level.is_zero())
        add(false, level);
    return result;
}

/// Möbius inversion over the powers of z gives that part.
bool twisted_curve::has_no_logarithm(const std::vector<sheet>& sheets) const {
    std::vector<std::pair<long, long>> weights{{1, 1}}; // of the places of each power
    for (const auto& prime : factor_integer(curve_.n)) {
        const long q = prime.base.to_long();
        for (size_t i = 0, count = weights.size(); i < count && q < curve_.n; ++i) {
            if (weights[i].first * q < curve_.n)
                weights.emplace_back(weights[i].first * q, -weights[i].second);
            weights[i].second *= q;
        }
    }
    divisor d;
    for (const sheet& own : sheets)
        for (const auto& [power, weight] : weights)
            d.push_back(places(own, power, weight * own.multiplicity));
    return has_infinite_order(model_, d, curve_.base.variables());
}

element twisted_curve::derivative(const section& v) const {
    // Only the coordinate of Dv/v at z/r survives the sum; Cramer's rule gives it.
    const differential_field& base = curve_.base;
    const size_t n = v.size();
    element_matrix product(n, elements(n));
    elements slope(n);
    for (size_t j = 0; j < n; ++j) {
        if (v[j].is_zero())
            continue;
        const element entry = v[j].at(base.t());
        const element bottom = curve_.denominator(static_cast<long>(j)).at(base.t());
        slope[j] = base.derive(entry) +
                   entry * (curve_.rate * static_cast<long>(j) - base.derive(bottom) / bottom);
        for (size_t i = 0; i < n; ++i)
            product[i][(i + j) % n] = entry * model_.products[i][j][(i + j) % n].at(base.t());
    }
    const element norm = determinant(product);
    product[1] = slope;
    const element coordinate = determinant(product) / norm;
    return trace_modulo(in_root(coordinate, twist_, minimal_), minimal_) * curve_.n;
}

antiderivative twisted_curve::logarithms(const section& v, const element& weight) const {
    const differential_field& base = curve_.base;
    const variable r = base.variables().scratch(residue_scratch);
    const element& residue = base.variables().get(r);
    element u = 0;
    for (long j = 0; j < curve_.n; ++j) {
        const element entry = v[static_cast<size_t>(j)].at(base.t());
        if (!entry.is_zero())
            u += in_root(entry, twist_, minimal_).at(residue.pow(curve_.n)) *
                 (curve_.z / residue).pow(j) / curve_.denominator(j).at(base.t());
    }
    const polynomial roots = minimal_.composed_with(polynomial::monomial(1, curve_.n));
    antiderivative result;
    result.conjugates.push_back(
        {weight, roots, polynomial(smallest_multiple(u, curve_, r), r) % roots});
    return result;
}

} // namespace risch
