#include "curve/hermite.h"

#include "kernel/factor.h"
#include "kernel/monomials.h"

#include <climits>

namespace risch {
namespace {

void subtract_derivative(curve_reduction& state, const elements& g,
                         const differential_module& module) {
    const elements derivative = module.derive(g);
    for (size_t i = 0; i < g.size(); ++i) {
        state.integrated[i] += g[i];
        state.rest[i] -= derivative[i];
    }
}

/// Lowers the order of the pole at the roots of place from order > 1.
void reduce_pole(curve_reduction& state, const element& place, long order,
                 const differential_module& module) {
    const variable t = module.base.top().t;
    const polynomial modulus = polynomial(place, t).monic();
    const element power = place.pow(order - 1);
    const element slope = module.base.derive(place) * (order - 1);
    const size_t n = state.rest.size();
    // D(b*w/power) = b*local*w/(power*place) and lower poles.
    element_matrix local(n, elements(n));
    elements leading(n);
    for (size_t i = 0; i < n; ++i) {
        leading[i] = state.rest[i] * (power * place);
        for (size_t j = 0; j < n; ++j)
            local[i][j] = module.rates[i][j] * place - (i == j ? slope : 0);
    }
    elements b(n);
    if (n == 1) {
        b[0] = value_modulo(leading[0], modulus, t).at(module.base.t()) /
               value_modulo(local[0][0], modulus, t).at(module.base.t());
    } else {
        for (element& entry : leading)
            entry = value_modulo(entry, modulus, t).at(module.base.t());
        for (elements& row : local)
            for (element& entry : row)
                entry = value_modulo(entry, modulus, t).at(module.base.t());
        b = combine_rows(leading, inverse(local).value());
    }
    for (element& entry : b)
        entry = value_modulo(entry, modulus, t).at(module.base.t()) / power;
    subtract_derivative(state, b, module);
}

/// The polynomial parts of the x^degrees[i] * f[i], which vanish if f*dx has at most simple poles
/// at infinity.
std::vector<polynomial> polar_at_infinity(const elements& f, const differential_module& module) {
    const variable x = module.base.top().t;
    std::vector<polynomial> result(f.size());
    for (size_t i = 0; i < f.size(); ++i)
        result[i] = polynomial(f[i].numerator(), x) * polynomial::monomial(1, module.degrees[i]) /
                    polynomial(f[i].denominator(), x);
    return result;
}

/// Cancels what it can of the terms of one degree in polar, and adds the means to g.
void reduce_degree(std::vector<polynomial>& polar, long degree, std::vector<polynomial>& g,
                   const differential_module& module) {
    const size_t n = polar.size();
    element_matrix rows;
    std::vector<std::vector<polynomial>> images(n);
    for (size_t i = 0; i < n; ++i) {
        if (module.degrees[i] > degree + 1)
            continue;
        elements monomial(n);
        monomial[i] = module.base.t().pow(degree + 1 - module.degrees[i]);
        images[i] = polar_at_infinity(module.derive(monomial), module);
        elements& row = rows.emplace_back(2 * n);
        for (size_t j = 0; j < n; ++j)
            row[j] = images[i][j][degree];
        row[n + i] = 1;
    }
    const std::vector<size_t> pivots = row_reduce(rows);
    elements weights(pivots.size());
    for (size_t k = 0; k < pivots.size(); ++k)
        weights[k] = polar.at(pivots[k])[degree];
    const elements chosen = combine_rows(weights, rows);
    for (size_t i = 0; i < n && !rows.empty(); ++i) {
        if (chosen[n + i].is_zero())
            continue;
        g[i] = g[i] + polynomial::monomial(chosen[n + i], degree + 1 - module.degrees[i]);
        for (size_t j = 0; j < n; ++j)
            polar[j] = polar[j] - images[i][j] * chosen[n + i];
    }
}

void reduce_at_infinity(curve_reduction& state, const differential_module& module) {
    std::vector<polynomial> polar = polar_at_infinity(state.rest, module);
    long degree = -1;
    for (const polynomial& entry : polar)
        degree = std::max(degree, entry.degree());
    std::vector<polynomial> g(polar.size());
    for (; degree >= 0; --degree)
        if (std::any_of(polar.begin(), polar.end(), [&](auto& p) { return !p[degree].is_zero(); }))
            reduce_degree(polar, degree, g, module);
    elements part(g.size());
    for (size_t i = 0; i < g.size(); ++i) {
        part[i] = g[i].at(module.base.t());
        state.excess.push_back(polar[i].at(module.base.t()));
    }
    subtract_derivative(state, part, module);
}

} // namespace

elements differential_module::derive(const elements& a) const {
    elements result = combine_rows(a, rates);
    for (size_t i = 0; i < a.size(); ++i)
        result[i] += base.derive(a[i]);
    return result;
}

element_matrix differential_module::special_rates(bool at_infinity) const {
    const generator& top = base.top();
    element_matrix result = rates;
    for (size_t i = 0; i < rates.size(); ++i) {
        for (size_t j = 0; j < rates.size(); ++j)
            result[i][j] =
                at_infinity ? coefficient_at_infinity(rates[i][j], top.t, degrees[i] - degrees[j])
                            : substitute(rates[i][j], top.t, 0);
        if (at_infinity && top.kind == generator_kind::hyperexponential)
            result[i][i] -= top.rate * degrees[i];
    }
    return result;
}

polynomial value_modulo(const element& a, const polynomial& m, variable t) {
    if (m.degree() == 1 && !m[0].owner())
        return substitute(a, t, -m[0] / m[1]);
    polynomial top = polynomial(a.numerator(), t) % m;
    if (top.is_zero() && !a.has_any(a.owner() ? a.owner()->algebraics() : variable_set()))
        return top;
    if (const auto inverse = inverse_modulo(polynomial(a.denominator(), t) % m, m))
        return (top * *inverse) % m;
    // The written denominator is a norm, which can vanish where the true one does not.
    const polynomial_fraction parts = as_fraction(a, t);
    return ((parts.numerator % m) * inverse_modulo(parts.denominator % m, m).value()) % m;
}

element coefficient_at_infinity(const element& a, variable x, long degree) {
    if (degree_at_infinity(a, x) < degree)
        return 0;
    return polynomial(a.numerator(), x).leading() / polynomial(a.denominator(), x).leading();
}

std::map<element, long> normal_poles(const elements& f, const differential_field& base) {
    element common = 1;
    for (const element& entry : f)
        common = lcm(common, entry.denominator());
    const variable t = base.top().t;
    const bool is_exponential = base.top().kind == generator_kind::hyperexponential;
    std::map<element, long> poles;
    if (!common.has(t))
        return poles;
    for (const auto& [place, order] : factor(common).factors)
        if (place.has(t) && !(is_exponential && place == base.t()))
            poles.emplace(place, order);
    return poles;
}

curve_reduction hermite_reduce(elements f, const differential_module& module) {
    const std::map<element, long> poles = normal_poles(f, module.base);
    curve_reduction state{elements(f.size()), std::move(f), {}};
    for (const auto& [place, highest] : poles)
        for (long order = highest; order > 1; --order)
            reduce_pole(state, place, order, module);
    if (module.base.height == 1)
        reduce_at_infinity(state, module);
    return state;
}

} // namespace risch
