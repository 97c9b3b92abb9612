#include "curve/hermite.h"

#include "kernel/factor.h"
#include "kernel/monomials.h"
#include "ode/combinations.h"
#include "ode/laurent.h"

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

/// Cancels what it can of the polynomial parts of the x^degrees[i] * f[i], from the highest degree
/// down. All is multiplied by a common denominator of the rates, so that the derivative of a
/// monomial has few terms, and a step costs the same at any degree.
class polar_reduction {
public:
    polar_reduction(const std::vector<polynomial>& polar, const element_matrix& rates,
                    const std::vector<long>& degrees, variable x)
        : integrated(polar.size()), excess(polar.size()), degrees_(degrees), rest_(polar.size()) {
        element common = 1;
        for (const elements& row : rates)
            common = common_denominator(row, common);
        common /= polynomial(common, x).leading();
        denominator_ = laurent_of(common, x);
        lead_ = common.degree(x);
        for (const elements& row : rates)
            rates_.push_back(
                transformed(row, [&](const element& a) { return laurent_of(a * common, x); }));
        long highest = -1;
        for (size_t i = 0; i < polar.size(); ++i) {
            highest = std::max(highest, polar[i].degree());
            for (long k = 0; k <= polar[i].degree(); ++k)
                rest_[i].add(denominator_, polar[i][k], k);
        }
        for (long degree = highest; degree >= 0; --degree)
            if (any_of(rest_, [&](const laurent& p) { return !p[degree + lead_].is_zero(); })) {
                cancel(degree);
                set_aside(degree);
            }
    }

    std::vector<laurent> integrated;
    std::vector<laurent> excess;

private:
    void cancel(long degree) {
        const size_t n = rest_.size();
        const auto power_of = [&](size_t i) { return degree + 1 - degrees_[i]; };
        element_matrix rows;
        for (size_t i = 0; i < n; ++i) {
            if (power_of(i) < 0)
                continue;
            elements& row = rows.emplace_back(2 * n);
            for (size_t j = 0; j < n; ++j)
                row[j] = rates_[i][j][degree + lead_ - power_of(i) - degrees_[j]];
            row[i] += power_of(i);
            row[n + i] = 1;
        }
        const std::vector<size_t> pivots = row_reduce(rows);
        const elements chosen = combine_rows(
            transformed(pivots, [&](size_t j) { return rest_.at(j)[degree + lead_]; }), rows);
        for (size_t i = 0; i < n && !rows.empty(); ++i) {
            const element& c = chosen[n + i];
            integrated[i].add(power_of(i), c);
            rest_[i].add(denominator_, c * -power_of(i), degree);
            for (size_t j = 0; j < n; ++j)
                rest_[j].add(rates_[i][j], -c, power_of(i) + degrees_[j]);
        }
    }

    /// Moves what is left of this degree to the excess.
    void set_aside(long degree) {
        for (size_t i = 0; i < rest_.size(); ++i)
            while (!rest_[i].terms().empty() && rest_[i].terms().back().first >= degree + lead_) {
                const auto [position, c] = rest_[i].terms().back();
                excess[i].add(position - lead_, c);
                rest_[i].add(denominator_, -c, position - lead_);
            }
    }

    const std::vector<long>& degrees_;
    laurent denominator_; ///< monic
    long lead_ = 0;       ///< its degree
    std::vector<std::vector<laurent>> rates_;
    std::vector<laurent> rest_;
};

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
        const size_t n = state_.rest.size();
        // f*dx has at most simple poles at infinity if these polynomial parts vanish.
        std::vector<polynomial> polar(n);
        for (size_t i = 0; i < n; ++i)
            if (const element& f = state_.rest[i]; degree_at_infinity(f, t_) + degrees[i] >= 0)
                polar[i] = polynomial(f.numerator(), t_) * polynomial::monomial(1, degrees[i]) /
                           polynomial(f.denominator(), t_);
        state_.excess.resize(n);
        if (all_of(polar, [](const polynomial& p) { return p.is_zero(); }))
            return;
        const polar_reduction found(polar, rates_, degrees, t_);
        elements part(n);
        for (size_t i = 0; i < n; ++i) {
            part[i] = sum(found.integrated[i].terms_at(point_));
            state_.excess[i] = sum(found.excess[i].terms_at(point_));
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
