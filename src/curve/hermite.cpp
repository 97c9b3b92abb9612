#include "curve/hermite.h"

#include "kernel/factor.h"
#include "kernel/monomials.h"
#include "ode/combinations.h"

namespace risch {
namespace {

using derivation = std::function<element(const element&)>;

std::map<element, long> poles_in(const elements& f, variable t) {
    std::map<element, long> poles;
    if (const element common = common_denominator(f); common.has(t))
        for (const auto& [place, order] : factor(common).factors)
            if (place.has(t))
                poles.emplace(place, order);
    return poles;
}

/// One reduction, in a module over k(t) as in differential_module.
class reducer {
public:
    reducer(elements f, const element_matrix& rates, variable t, const ring& variables,
            derivation derive)
        : state_{elements(f.size()), std::move(f), {}}, rates_(rates), t_(t),
          point_(variables.get(t)), derive_(std::move(derive)) {}

    [[nodiscard]] const curve_reduction& state() const { return state_; }

    void reduce_poles(const std::map<element, long>& poles) {
        for (const auto& [place, highest] : poles)
            for (long order = highest; order > 1; --order)
                reduce_pole(place, order);
    }

    /// For t = x.
    void reduce_at_infinity(const std::vector<long>& degrees) {
        std::vector<polynomial> polar = polar_at_infinity(state_.rest, degrees);
        long degree = -1;
        for (const polynomial& entry : polar)
            degree = std::max(degree, entry.degree());
        std::vector<polynomial> g(polar.size());
        for (; degree >= 0; --degree)
            if (any_of(polar, [&](auto& p) { return !p[degree].is_zero(); }))
                reduce_degree(polar, degree, g, degrees);
        elements part(g.size());
        for (size_t i = 0; i < g.size(); ++i) {
            part[i] = g[i].at(point_);
            state_.excess.push_back(polar[i].at(point_));
        }
        subtract_derivative(part);
    }

private:
    /// The coordinates of the derivative.
    [[nodiscard]] elements derived(const elements& a) const {
        elements result = combine_rows(a, rates_);
        for (size_t i = 0; i < a.size(); ++i)
            result[i] += derive_(a[i]);
        return result;
    }

    void subtract_derivative(const elements& g) {
        const elements derivative = derived(g);
        for (size_t i = 0; i < g.size(); ++i) {
            state_.integrated[i] += g[i];
            state_.rest[i] -= derivative[i];
        }
    }

    /// Lowers the order of the pole at the roots of place from order > 1.
    void reduce_pole(const element& place, long order) {
        const polynomial modulus = polynomial(place, t_).monic();
        const auto value = [&](const element& a) {
            return value_modulo(a, modulus, t_).at(point_);
        };
        const element power = place.pow(order - 1);
        const element slope = derive_(place) * (order - 1);
        const size_t n = state_.rest.size();
        // D(b*w/power) = b*local*w/(power*place) and lower poles.
        element_matrix local(n, elements(n));
        elements leading(n);
        for (size_t i = 0; i < n; ++i) {
            leading[i] = value(state_.rest[i] * (power * place));
            for (size_t j = 0; j < n; ++j)
                local[i][j] = value(rates_[i][j] * place - (i == j ? slope : 0));
        }
        elements b = n == 1 ? elements{leading[0] / local[0][0]}
                            : combine_rows(leading, inverse(local).value());
        for (element& entry : b)
            entry = value(entry) / power;
        subtract_derivative(b);
    }

    /// The polynomial parts of the x^degrees[i] * f[i], which vanish if f*dx has at most simple
    /// poles at infinity.
    [[nodiscard]] std::vector<polynomial>
    polar_at_infinity(const elements& f, const std::vector<long>& degrees) const {
        std::vector<polynomial> result(f.size());
        for (size_t i = 0; i < f.size(); ++i)
            result[i] = polynomial(f[i].numerator(), t_) * polynomial::monomial(1, degrees[i]) /
                        polynomial(f[i].denominator(), t_);
        return result;
    }

    /// Cancels what it can of the terms of one degree in polar, and adds the means to g.
    void reduce_degree(std::vector<polynomial>& polar, long degree, std::vector<polynomial>& g,
                       const std::vector<long>& degrees) const {
        const size_t n = polar.size();
        element_matrix rows;
        std::vector<std::vector<polynomial>> images(n);
        for (size_t i = 0; i < n; ++i) {
            if (degrees[i] > degree + 1)
                continue;
            elements monomial(n);
            monomial[i] = point_.pow(degree + 1 - degrees[i]);
            images[i] = polar_at_infinity(derived(monomial), degrees);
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
            g[i] = g[i] + polynomial::monomial(chosen[n + i], degree + 1 - degrees[i]);
            for (size_t j = 0; j < n; ++j)
                polar[j] = polar[j] - images[i][j] * chosen[n + i];
        }
    }

    curve_reduction state_;
    const element_matrix& rates_;
    variable t_;
    element point_; ///< t as an element
    derivation derive_;
};

} // namespace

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
    std::map<element, long> poles = poles_in(f, base.top().t);
    if (base.top().kind == generator_kind::hyperexponential)
        poles.erase(base.t());
    return poles;
}

curve_reduction hermite_reduce(elements f, const differential_module& module) {
    const differential_field& base = module.base;
    const std::map<element, long> poles = normal_poles(f, base);
    reducer work(std::move(f), module.rates, base.top().t, base.variables(),
                 [&](const element& a) { return base.derive(a); });
    work.reduce_poles(poles);
    if (base.height == 1)
        work.reduce_at_infinity(module.degrees);
    return work.state();
}

curve_reduction hermite_reduce(const element& f, const element& rate, long degree, variable x,
                               const ring& variables) {
    const element_matrix rates{{rate}};
    reducer work({f}, rates, x, variables,
                 [&](const element& a) { return partial_derivative(a, x); });
    work.reduce_poles(poles_in({f}, x));
    work.reduce_at_infinity({degree});
    return work.state();
}

} // namespace risch
