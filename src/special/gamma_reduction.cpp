#include "special/gamma_reduction.h"

#include "kernel/factor.h"
#include "kernel/monomials.h"
#include "ode/rde.h"

#include <numeric>

namespace risch {

namespace {

/// The orders of gamma functions that one shift may bring. Each is a right side of the
/// Risch equation, and an answer with more of them is of no use.
constexpr long most_orders = 64;

class gamma_reducer {
public:
    gamma_reducer(const exponential_class& h, const tower& whole)
        : h_(h), whole_(whole), slope_(whole.derive(h.exponent)),
          power_rate_(whole.derive(h.power) / h.power) {
        // exponent = scale * shape + offset, so that exp(+-exponent) have the same shape.
        const std::vector<variable> generators =
            members(h.exponent.variables() & whole.generator_variables());
        const auto top = split_by_monomials(h.exponent.numerator(), generators);
        const auto bottom = split_by_monomials(h.exponent.denominator(), generators);
        scale_ = top.front().coefficient / bottom.front().coefficient;
        const auto& lowest = top.back().exponents;
        if (bottom.size() == 1 && bottom[0].exponents == lowest)
            offset_ = top.back().coefficient / bottom[0].coefficient;
        shape_ = (h.exponent - offset_) / scale_;
        for (const variable t : generators)
            add_shifts_at_the_ends(t);
    }

    std::optional<gamma_reduction> reduce(const element& a) {
        (void)add_shifts_at_zeros(power_rate_.denominator());
        critical_values_ = add_shifts_at_zeros(slope_.numerator());
        if (std::vector<polynomial> values = add_shifts_at_zeros(a.denominator());
            h_.power.is_one())
            conjugates_ = std::move(values);
        // A single gamma function is smaller than its reduction, unless that leads to Ei or erf.
        if (const auto term = as_one_term(a); term && !(term->order * 2).is_integer())
            return gamma_reduction{0, {*term}, {}};
        if (auto found = by_risch_equation(a))
            return found;
        if (auto found = term_by_term(a))
            return found;
        return add_irrational_critical_values() ? by_risch_equation(a) : std::nullopt;
    }

private:
    void add_shift(const element& value) {
        if (whole_.is_constant(value) &&
            std::find(shifts_.begin(), shifts_.end(), value) == shifts_.end())
            shifts_.push_back(value);
    }

    void add_shifts_at_the_ends(variable t) {
        if (whole_.variables().is_algebraic(t)) {
            add_shift(offset_);
            return;
        }
        const polynomial top(h_.exponent.numerator(), t);
        const polynomial bottom(h_.exponent.denominator(), t);
        if (!bottom[0].is_zero())
            add_shift(top[0] / bottom[0]);
        if (top.degree() <= bottom.degree())
            add_shift(top[bottom.degree()] / bottom.leading());
    }

    /// Returns the minimal polynomials of those values of the shape that lie outside the field.
    std::vector<polynomial> add_shifts_at_zeros(const element& a) {
        std::vector<polynomial> outside;
        if (whole_.is_constant(a))
            return outside;
        for (const auto& part : factor(a).factors) {
            if (whole_.is_constant(part.base))
                continue;
            const variable t = whole_.field_of(part.base).top().t;
            if (whole_.variables().is_algebraic(t))
                continue;
            const polynomial p = polynomial(part.base, t).monic();
            const auto inverse = inverse_modulo(polynomial(shape_.denominator(), t), p);
            if (!inverse)
                continue;
            const polynomial value = (polynomial(shape_.numerator(), t) * *inverse) % p;
            if (value.degree() <= 0) {
                add_shift(scale_ * value[0] + offset_);
                continue;
            }
            const polynomial values = minimal_polynomial(value, p);
            if (whole_.is_constant(values) &&
                std::find(outside.begin(), outside.end(), values) == outside.end())
                outside.push_back(values);
        }
        return outside;
    }

    /// Adjoins the critical values of degree 2, as exp(-a*x^2-b/x^2) has them. Whether there is
    /// one.
    bool add_irrational_critical_values() {
        const size_t count = shifts_.size();
        for (const polynomial& values : critical_values_) {
            if (values.degree() != 2)
                continue;
            const element root = whole_.constants().some_root(values);
            add_shift(scale_ * root + offset_);
            add_shift(scale_ * (-values[1] - root) + offset_);
        }
        return shifts_.size() > count;
    }

    /// The squarefree factors of a, also those that need algebraic constants.
    [[nodiscard]] std::vector<factor_power<element>> squarefree_factors(const element& a) const {
        const ring& variables = whole_.variables();
        const variable t = whole_.field_of(a).top().t;
        if (!a.has_any(whole_.constants().algebraics()) || variables.is_algebraic(t))
            return factor_squarefree(a).factors;
        const auto [top, bottom] = as_fraction(a, t);
        std::vector<factor_power<element>> factors = factor_squarefree(top.leading()).factors;
        for (const long side : {1, -1})
            for (const auto& [p, order] : factor_squarefree(side > 0 ? top : bottom))
                factors.push_back({p.at(variables.get(t)), side * order});
        return factors;
    }

    [[nodiscard]] std::optional<gamma_term> as_one_term(const element& a) const {
        for (const element& shift : shifts_) {
            const element rate = slope_ / (h_.exponent - shift);
            const element w = a / rate;
            const element order = (whole_.derive(w) / w + power_rate_) / rate;
            if (whole_.is_constant(order))
                return gamma_term{1, shift, order, w * h_.power};
        }
        return std::nullopt;
    }

    /// For a symbolic exponent such as x^n each power of x has a gamma function of its own.
    [[nodiscard]] std::optional<gamma_reduction> term_by_term(const element& a) const {
        const std::vector<variable> generators =
            members(a.variables() & whole_.generator_variables());
        gamma_reduction result;
        for (const monomial_term& part : split_by_monomials(a.numerator(), generators)) {
            const element powers = monomial(part, generators, whole_.variables());
            const auto term = as_one_term(part.coefficient / a.denominator() * powers);
            if (!term)
                return std::nullopt;
            result.terms.push_back(*term);
        }
        return result;
    }

    /// With u = constant * v^d, the multipliers are power * v^j.
    void add_candidates(const element& shift, std::vector<gamma_term>& candidates) const {
        const element u = h_.exponent - shift;
        const element monic = (shape_ + (offset_ - shift) / scale_);
        const std::vector<factor_power<element>> factors = squarefree_factors(monic);
        long d = 0;
        for (const auto& [base, exponent] : factors)
            d = whole_.is_constant(base) ? d : std::gcd(d, exponent);
        element v = 1;
        for (const auto& [base, exponent] : factors)
            if (!whole_.is_constant(base))
                v *= base.pow(exponent / d);
        const element least_order = power_rate_ * u / slope_;
        if (!whole_.is_constant(least_order) || d > most_orders)
            return;
        long first = 0;
        if (least_order.is_rational()) {
            const numeric steps = least_order.to_rational() * d;
            first =
                -iquo(steps.numer() - mod(steps.numer(), steps.denom()), steps.denom()).to_long();
        }
        for (long j = first; j < first + d; ++j)
            candidates.push_back({1, shift, least_order + element(j) / d, h_.power * v.pow(j)});
    }

    [[nodiscard]] std::optional<gamma_reduction> by_risch_equation(const element& a) const {
        std::vector<gamma_term> candidates;
        for (const element& shift : shifts_)
            add_candidates(shift, candidates);
        elements sides{a};
        for (const gamma_term& term : candidates)
            sides.push_back(term.multiplier / h_.power * slope_ / (h_.exponent - term.shift));
        for (const polynomial& values : conjugates_)
            for (long i = 0; i < values.degree(); ++i)
                sides.push_back(shape_.pow(i) * slope_ / (scale_ * values.at(shape_)));

        const element rate = slope_ + power_rate_;
        size_t height = std::max<size_t>(1, whole_.field_of(rate).height);
        for (const element& side : sides)
            height = std::max(height, whole_.field_of(side).height);
        const auto found = particular_solution(solve_rde(rate, sides, {&whole_, height}));
        if (!found)
            return std::nullopt;

        gamma_reduction result{found->y, {}, {}};
        auto c = found->c.begin() + 1;
        for (gamma_term& term : candidates)
            if (term.coefficient = -*c++; !term.coefficient.is_zero())
                result.terms.push_back(term);
        for (const polynomial& values : conjugates_) {
            const polynomial numerator = -polynomial(elements(c, c + values.degree()));
            c += values.degree();
            if (!numerator.is_zero())
                result.conjugates.push_back(
                    {values, numerator, polynomial(elements{offset_, scale_})});
        }
        return result;
    }

    const exponential_class& h_;
    const tower& whole_;
    element slope_;
    element power_rate_;
    element scale_;
    element offset_;
    element shape_;
    elements shifts_;
    // The minimal polynomials of values of the shape: at the poles, and at its critical points.
    std::vector<polynomial> conjugates_;
    std::vector<polynomial> critical_values_;
};

} // namespace

std::optional<gamma_reduction> reduce_to_gamma(const element& a, const exponential_class& h,
                                               const tower& whole) {
    return gamma_reducer(h, whole).reduce(a);
}

} // namespace risch
