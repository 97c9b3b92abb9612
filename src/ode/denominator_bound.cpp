#include "ode/denominator_bound.h"

#include "kernel/factor.h"
#include "ode/combinations.h"
#include "support/budget.h"

namespace risch {
namespace {

void split_by_multiplicity(polynomial p, polynomial other, std::vector<polynomial>& factors) {
    while (p.degree() > 0) {
        const polynomial common = gcd(p, other);
        if (common.degree() < p.degree())
            factors.push_back(p / common);
        p = common;
        other = other / common;
    }
}

/// A polynomial in e that vanishes wherever indicial has a common root with the monic place. Where
/// that does no harm, arbitrary fractions stand in for the other variables.
polynomial indicial_resultant(const polynomial& place, const polynomial& indicial, variable e,
                              const ring& variables) {
    const variable_set used = place.variables() | indicial.variables();
    std::map<variable, element> values;
    for (const variable v : members(used & ~variables.closure(used & variables.algebraics())))
        if (v != e && place.degree() > 1)
            values[v] = element(numeric(1009 + 17 * v * v, 101));
    const auto has_value = [&](const polynomial& p) {
        return all_of(p.coefficients(), [&](const element& c) {
            return !substitute(c.denominator(), values).is_zero();
        });
    };
    const auto at_values = [&](const element& c) { return substitute(c, values); };
    if (!values.empty() && has_value(place) && has_value(indicial))
        if (const element special = resultant(place.mapped(at_values), indicial.mapped(at_values));
            !special.is_zero())
            return {special, e};
    return {resultant(place, indicial), e};
}

/// The order of the worst pole that a solution can have at the roots of the balanced place.
long pole_bound(const polynomial& place, const std::vector<polynomial>& a,
                const polynomial& right_denominator, const differential_field& field) {
    const local_behaviour local = behaviour_at(place, a, field);
    const std::vector<long> roots = integer_roots(local.indicial);
    const long forced = multiplicity(place, right_denominator) - local.rise;
    return std::max({0L, forced, roots.empty() ? 0 : -roots.front()});
}

} // namespace

long multiplicity(const polynomial& base, polynomial p) {
    for (long count = 0;; ++count) {
        division step = divide(p, base);
        if (!step.remainder.is_zero())
            return count;
        p = std::move(step.quotient);
    }
}

std::vector<polynomial> balanced_factors(const polynomial& p,
                                         const std::vector<polynomial>& others) {
    std::vector<polynomial> factors(p.degree() > 0 ? 1 : 0, p);
    for (const polynomial& other : others) {
        if (other.degree() <= 0)
            continue;
        std::vector<polynomial> finer;
        for (const polynomial& known : factors)
            split_by_multiplicity(known, other, finer);
        factors = std::move(finer);
    }
    return factors;
}

local_behaviour behaviour_at(const polynomial& place, const std::vector<polynomial>& a,
                             const differential_field& field) {
    std::map<long, long> orders;
    const long n = static_cast<long>(a.size()) - 1;
    for (long i = 0; i <= n; ++i)
        if (!a[static_cast<size_t>(i)].is_zero())
            orders[i] = multiplicity(place, a[static_cast<size_t>(i)]);
    long rise = -orders[n];
    for (const auto& [i, order] : orders)
        rise = std::max(rise, i - order);

    const variable e = field.variables().scratch(exponent_scratch);
    const polynomial slope = field.derive(place) % place;
    polynomial indicial;
    polynomial falling(1); // (D place)^i * e * (e-1) * ... * (e-i+1)
    for (long i = 0; i <= n; ++i) {
        if (orders.count(i) != 0 && i - orders[i] == rise)
            indicial =
                indicial + (a[static_cast<size_t>(i)] / place.pow(orders[i])) % place * falling;
        falling = (falling * slope) % place * (field.variables().get(e) - i);
    }
    return {rise + orders[n],
            indicial_resultant(place.monic(), indicial % place, e, field.variables())};
}

std::vector<long> integer_roots(const polynomial& p) {
    std::vector<long> roots;
    for (const numeric& root : rational_roots(p)) {
        if (!root.is_integer())
            continue;
        if (abs(root) > limits::degree)
            throw gave_up("an indicial equation allows a degree past the limit");
        roots.push_back(root.to_long());
    }
    return roots;
}

std::vector<polynomial> cleared_coefficients(const elements& a, variable t) {
    const element common = common_denominator(a);
    return transformed(a, [&](const element& c) { return polynomial(c * common, t); });
}

polynomial denominator_bound(const linear_operator& a, const elements& g,
                             const differential_field& field, const element& poles) {
    const variable t = field.top().t;
    std::vector<polynomial> parts = cleared_coefficients(a.monic().coefficients(), t);
    const polynomial right_denominator(
        common_denominator(combine_rows({a.leading().inverse()}, {g})), t);

    polynomial singular = parts.back() * right_denominator;
    singular = singular / gcd(singular, singular.derivative());
    singular = gcd(singular, polynomial(poles, t));
    if (field.top().kind == generator_kind::hyperexponential && singular[0].is_zero())
        singular = singular / polynomial::monomial(1, 1);

    parts.push_back(right_denominator);
    const std::vector<polynomial> places = balanced_factors(singular, parts);
    parts.pop_back();
    polynomial bound(1);
    for (const polynomial& place : places)
        bound = bound * place.monic().pow(pole_bound(place, parts, right_denominator, field));
    return bound;
}

} // namespace risch
