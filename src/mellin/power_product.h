#pragma once

#include "points/interval.h"

#include <map>

namespace risch::mellin {

/// (1 + coefficient * x^degree)^exponent
struct binomial_power {
    ex coefficient;
    ex degree;
    ex exponent;

    [[nodiscard]] bool has_base_of(const binomial_power& other) const;
};

/// coefficient * x^degree
struct power_term {
    ex coefficient;
    ex degree;
};

/// scale * x^degree * exp(exponent) * the binomials * the product of base^power over the others.
struct power_product {
    ex scale = 1;
    ex degree = 0;
    ex exponent = 0;
    std::vector<binomial_power> binomials = {};
    std::vector<std::pair<ex, ex>> others = {};

    void multiply(const power_product& other);
    void multiply(const binomial_power& factor);
    void multiply(const ex& base, const ex& power);
    /// Writes (1 - y)^a * (1 + y)^(a + k), for a whole k, as (1 - y^2)^b times a polynomial.
    void join_conjugates();

    [[nodiscard]] bool is_algebraic() const { return exponent.is_zero() && others.empty(); }
    [[nodiscard]] bool is_monomial() const { return is_algebraic() && binomials.empty(); }
};

/// The value of e if it is a whole number from 1 up, and so small that it may be multiplied out.
[[nodiscard]] std::optional<int> small_natural(const ex& e);

/// Writes expressions as such products, on principal branches, for x in a range of positive
/// numbers.
class product_reader {
public:
    product_reader(const interval& range, const domain& known);

    [[nodiscard]] power_product read(const ex& base, const ex& exponent = 1) const;
    /// The same for an expression in which radicals may cancel.
    [[nodiscard]] power_product read_simplified(const ex& e) const;
    /// A sum of monomials, with one term for each degree.
    [[nodiscard]] std::optional<std::vector<power_term>> terms_in(const ex& sum) const;
    /// The sign throughout the range.
    [[nodiscard]] std::optional<int> sign(const ex& e) const;

    const interval range;
    const domain& known;

private:
    [[nodiscard]] std::optional<int> sign_by_squares(const ex& e) const;
    void include(const ex& base, const ex& exponent, power_product& into) const;
    void include_exponential(const ex& argument, power_product& into) const;
    void include_factors(const exvector& factors, const ex& exponent, power_product& into) const;
    void include_sum(const ex& sum, const ex& exponent, power_product& into) const;
    bool include_binomial(const ex& sum, power_term first, power_term second, const ex& exponent,
                          power_product& into) const;

    const ex& x_ = range.x;
    domain inside_;
    mutable std::map<ex, std::optional<int>, ex_is_less> signs_;
    mutable std::map<ex, power_product, ex_is_less> simplified_;
};

} // namespace risch::mellin
