#pragma once

#include "hyperlog/engine/combination.h"
#include "kernel/shared_polynomial.h"

#include <deque>
#include <map>

namespace risch::hyperlog::engine {

using polynomial = shared_polynomial;
using variable = int;
/// A bit for each.
using variable_set = std::uint64_t;

[[nodiscard]] inline variable_set only(variable v) {
    return variable_set{1} << static_cast<unsigned>(v);
}
[[nodiscard]] std::vector<variable> members(variable_set set);

/// A power of an interned irreducible polynomial.
struct factor {
    id base;
    int exponent;

    bool operator<(const factor& other) const {
        return base != other.base ? base < other.base : exponent < other.exponent;
    }
    bool operator==(const factor& other) const {
        return base == other.base && exponent == other.exponent;
    }
};

/// scale * rest * the product of the factors. It is factored if the rest is one.
struct fraction {
    rational scale;
    std::vector<factor> factors = {}; ///< their bases ascend
    polynomial rest = {};             ///< its common term is one

    [[nodiscard]] bool is_zero() const { return scale.is_zero(); }
    [[nodiscard]] bool is_number() const { return factors.empty() && rest.is_one(); }
    [[nodiscard]] int exponent_of(id base) const;
    [[nodiscard]] std::vector<factor> denominator() const;
    /// A negative exponent is for factored fractions.
    [[nodiscard]] fraction pow(int exponent) const;
};

/// These cancel the factors with each other, but not with a rest.
[[nodiscard]] fraction operator*(const fraction& a, const fraction& b);
[[nodiscard]] fraction operator*(fraction a, const rational& scale);

/// The rational functions of one integral: its variables and its irreducible polynomials.
class fraction_field {
public:
    [[nodiscard]] variable new_variable();
    [[nodiscard]] variable variable_count() const { return static_cast<variable>(own_.size()); }
    [[nodiscard]] id base_of(variable v) const { return own_[static_cast<std::size_t>(v)]; }
    [[nodiscard]] fraction generator(variable v) const { return {1, {{base_of(v), 1}}}; }

    [[nodiscard]] const polynomial& operator[](id base) const { return bases_[base].value; }
    [[nodiscard]] variable_set variables(id base) const { return bases_[base].variables; }
    [[nodiscard]] variable_set variables(const fraction& f) const;
    [[nodiscard]] bool has(id base, variable v) const { return (variables(base) & only(v)) != 0; }
    [[nodiscard]] int degree(id base, variable v) const {
        return has(base, v) ? bases_[base].value.degree(v) : 0;
    }
    /// Of the numerator, less that of the denominator.
    [[nodiscard]] int degree(const fraction& f, variable v) const;
    /// The coefficient of v^k, factored.
    [[nodiscard]] const fraction& coefficient(id base, variable v, int k);

    [[nodiscard]] fraction from(const polynomial& p) const;
    /// The rest times the factors with positive exponents.
    [[nodiscard]] polynomial numerator(const fraction& f);
    [[nodiscard]] fraction factored(fraction f);
    [[nodiscard]] fraction inverse(const fraction& f) { return factored(f).pow(-1); }
    /// These are in lowest terms.
    [[nodiscard]] fraction cancelled(fraction f) const;
    [[nodiscard]] fraction sum(std::vector<fraction> terms);
    [[nodiscard]] fraction difference(const fraction& a, const fraction& b) {
        return sum({a, b * -1});
    }
    [[nodiscard]] fraction substituted(const fraction& f, variable v, const fraction& value);

private:
    struct irreducible {
        polynomial value;
        variable_set variables;
        rational fingerprint;
    };
    using iterator = std::vector<fraction>::const_iterator;

    id interned(const polynomial& p);
    const polynomial& power_of(const factor& f);
    fraction over_common_denominator(iterator first, iterator last);
    std::vector<factor> factors_of(polynomial p);
    fraction value_at(const polynomial& p, variable v, const fraction& value);

    std::deque<irreducible> bases_;
    std::vector<id> own_; ///< the base of each variable
    std::map<polynomial, std::vector<factor>> factorisations_;
    std::map<factor, polynomial> powers_;
    std::map<std::tuple<id, variable, int>, fraction> coefficients_;
};

} // namespace risch::hyperlog::engine
