#pragma once

#include "kernel/series.h"
#include "subfield/subfield.h"
#include "subfield/unexpanded.h"
#include <map>

namespace risch {

// Taylor series with their gradients, over a type of numbers that has `like(n)`, the integer n as
// a number of the same field.

template <class Number> struct numbers_like : whole_powers<Number> {
    Number one;

    [[nodiscard]] Number number(long n) const { return one.like(n); }
};

template <class Number> using taylor_series = series<Number, numbers_like<Number>>;

/// Series by the index of a variable; those that are missing are zero.
template <class Number> using gradient_series = std::map<int, taylor_series<Number>>;

template <class Number>
void add_entry(gradient_series<Number>& target, int index, const taylor_series<Number>& value) {
    if (const auto [entry, is_new] = target.try_emplace(index, value); !is_new)
        entry->second = std::move(entry->second) + value;
}

/// Adds scale * other.
template <class Number>
void add_multiple(gradient_series<Number>& target, const gradient_series<Number>& other,
                  const taylor_series<Number>& scale) {
    for (const auto& [index, value] : other)
        add_entry(target, index, value * scale);
}

template <class Number> struct jet {
    taylor_series<Number> value;
    gradient_series<Number> gradient;

    friend jet operator+(jet a, const jet& b) {
        a.value = std::move(a.value) + b.value;
        for (const auto& [index, slope] : b.gradient)
            add_entry(a.gradient, index, slope);
        return a;
    }

    friend jet operator*(const jet& a, const jet& b) {
        jet product{a.value * b.value, {}};
        add_multiple(product.gradient, a.gradient, b.value);
        add_multiple(product.gradient, b.gradient, a.value);
        return product;
    }
};

/// The solution of a tower's differential equations through a point, as power series in the
/// distance from it. The k-th term of a function's series is its k-th derivative over k!.
template <class Number> class trajectory {
public:
    /// The value of an element at the point.
    using point = std::function<Number(const element&)>;

    /// `used` must be closed under support_of. Gradients leave out the ground, and radicals follow
    /// their radicands.
    trajectory(const tower& whole, const variable_set& used, const variable_set& ground, point at,
               size_t length)
        : whole_(whole), ground_(ground), at_(std::move(at)), rules_{{}, at_(1)},
          length_(static_cast<long>(length)), one_(rules_, length_) {
        one_.add(0, rules_.one);
        for (const variable t : members(used & whole.generator_variables())) {
            const generator& step = *whole.generator_of(t);
            if (step.kind == generator_kind::algebraic && !step.is_radical())
                throw gave_up("an algebraic function is no radical");
            const bool is_primitive = step.kind == generator_kind::primitive;
            const jet<Number> slope = along(is_primitive ? step.derivative : step.rate);
            const Number start = at_(whole.variables().get(t));
            jet<Number> self{
                is_primitive ? integral(slope.value, start) : slope.value.exponential(start), {}};
            const bool is_above_ground = !ground[static_cast<size_t>(t)];
            if (is_above_ground && step.is_radical()) {
                const jet<Number> radicand = along(step.argument.value_or(1));
                const long index = whole.variables().minimal(t).degree();
                add_multiple(self.gradient, radicand.gradient,
                             power_of(radicand.value.scaled(rules_.number(index)), -1));
            } else if (is_above_ground) {
                self.gradient.emplace(t, one_);
                for (const auto& [lower, change] : slope.gradient)
                    self.gradient.emplace(lower, integral(change, rules_.number(0)));
            }
            if (!is_primitive)
                for (auto& entry : self.gradient)
                    entry.second = entry.second * self.value;
            variables_.emplace(t, std::move(self));
        }
    }

    /// The series of f, with its gradient by the starting values of the variables.
    [[nodiscard]] jet<Number> along(const unexpanded& f) {
        const jet<Number> local =
            f.evaluate([this](const element& a) { return fraction(a); },
                       [this](const jet<Number>& a, long n) { return power_of(a, n); });
        jet<Number> result{local.value, {}};
        for (const auto& [t, slope] : local.gradient)
            add_multiple(result.gradient, variables_.at(t).gradient, slope);
        return result;
    }

private:
    using taylor = taylor_series<Number>;

    [[nodiscard]] taylor integral(const taylor& slope, const Number& start) const {
        taylor y = slope.integral(start);
        y.cut(length_);
        return y;
    }

    [[nodiscard]] taylor power_of(const taylor& a, long n) const {
        return n == 0 ? one_ : n > 0 ? a.pow(n) : a.inverse().pow(-n);
    }

    [[nodiscard]] jet<Number> power_of(const jet<Number>& a, long n) const {
        const taylor lower = power_of(a.value, n - 1);
        jet<Number> result{lower * a.value, {}};
        add_multiple(result.gradient, a.gradient, lower.scaled(rules_.number(n)));
        return result;
    }

    const taylor& power(variable t, long exponent) {
        const std::pair key(t, exponent);
        if (powers_.count(key) == 0)
            powers_.emplace(key, power_of(variables_.at(t).value, exponent));
        return powers_.at(key);
    }

    /// Here the gradient is by the variables themselves.
    jet<Number> fraction(const element& a) {
        const element bottom = a.denominator();
        return whole_.is_constant(bottom)
                   ? polynomial_jet(a)
                   : polynomial_jet(a.numerator()) * power_of(polynomial_jet(bottom), -1);
    }

    jet<Number> polynomial_jet(const element& p) {
        const std::vector<variable> used = members(p.variables() & whole_.generator_variables());
        const taylor zero(rules_, length_);
        jet<Number> result{zero, {}};
        for (const monomial_term& term : split_by_monomials(p, used)) {
            std::optional<taylor> monomial;
            for (size_t j = 0; j < used.size(); ++j)
                if (const long k = term.exponents[j]; k != 0)
                    monomial = monomial ? *monomial * power(used[j], k) : power(used[j], k);
            const taylor& product = monomial ? *monomial : one_;
            const Number scale = at_(term.coefficient);
            result.value.add(product, scale);
            for (size_t j = 0; j < used.size(); ++j)
                if (term.exponents[j] != 0 && !ground_[static_cast<size_t>(used[j])])
                    result.gradient.try_emplace(used[j], zero)
                        .first->second.add(product, scale * scale.like(term.exponents[j]));
        }
        for (auto& [t, slope] : result.gradient)
            slope = slope * power(t, -1);
        return result;
    }

    const tower& whole_;
    variable_set ground_;
    point at_;
    numbers_like<Number> rules_;
    long length_;
    taylor one_;
    std::map<variable, jet<Number>> variables_;
    std::map<std::pair<variable, long>, taylor> powers_;
};

} // namespace risch
