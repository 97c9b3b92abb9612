#pragma once

#include "kernel/quick_rational.h"

#include <cstdint>
#include <vector>

/// Polynomials over the rationals in any number of variables, of which each term has few. They need
/// no ring, so that a small one costs next to nothing. Large dense products and powers go to FLINT.
namespace risch::sparse {

struct coefficient {
    static constexpr std::uint32_t exact = UINT32_MAX;

    quick_rational value = 1;
    /// The bits of the shortest decimal that went into it. The value is exact all the same.
    std::uint32_t precision = exact;

    [[nodiscard]] bool is_decimal() const { return precision != exact; }
};

/// These are sized steps. They give up on decimals that have grown to thousands of digits.
[[nodiscard]] coefficient operator*(const coefficient& a, const coefficient& b);
coefficient& operator+=(coefficient& a, const coefficient& b);

/// Past it the arithmetic gives up. A sum of two such exponents does not overflow.
constexpr std::uint32_t highest_exponent = 1U << 30U;

struct factor {
    std::uint32_t variable;
    std::uint32_t exponent;
};

/// A view of factors with ascending variables and positive exponents.
class monomial {
public:
    monomial() = default;
    monomial(const factor* first, std::size_t count) : first_(first), count_(count) {}
    monomial(const std::vector<factor>& all) : monomial(all.data(), all.size()) {}

    [[nodiscard]] const factor* begin() const { return first_; }
    [[nodiscard]] const factor* end() const { return first_ + count_; }
    [[nodiscard]] std::size_t size() const { return count_; }

private:
    const factor* first_ = nullptr;
    std::size_t count_ = 0;
};

/// Makes a monomial of any factors with positive exponents.
void put_in_order(std::vector<factor>& factors);

/// Its terms have the order in which they came. No operand may be the polynomial that is changed.
class polynomial {
public:
    polynomial() = default;
    explicit polynomial(const coefficient& c, monomial m = {}) { add(c, m); }

    /// Adds c * m * n.
    void add(coefficient c, monomial m, monomial n = {});
    /// Adds c * m * p.
    void add(const coefficient& c, monomial m, const polynomial& p);

    /// Calls visit(coefficient, monomial) for each term that is not zero.
    template <class Visit> void each_term(const Visit& visit) const {
        for (const term& t : terms_)
            if (!t.number.value.is_zero())
                visit(t.number, monomial_of(t));
    }
    /// Counts the terms that have cancelled too.
    [[nodiscard]] std::size_t size() const { return terms_.size(); }
    [[nodiscard]] bool is_constant() const { return factors_.empty(); }
    [[nodiscard]] coefficient constant_term() const;

    void scale(const coefficient& c);
    /// Multiplies by the least whole number that makes all coefficients whole, and returns that.
    quick_rational clear_denominators();

private:
    struct term {
        coefficient number;
        std::uint32_t first;
        std::uint32_t count;
        std::uint64_t hash;
    };

    [[nodiscard]] monomial monomial_of(const term& t) const {
        return {factors_.data() + t.first, t.count};
    }
    [[nodiscard]] term* find(monomial m, std::uint64_t hash);
    void index_last_term();

    std::vector<term> terms_;
    std::vector<factor> factors_;
    /// A hash table of the terms, counted from 1, with linear probing. A few terms need none.
    std::vector<std::uint32_t> index_;
};

[[nodiscard]] polynomial operator*(polynomial a, polynomial b);
/// For a positive exponent.
[[nodiscard]] coefficient power(const coefficient& c, std::uint32_t exponent);
[[nodiscard]] polynomial power(polynomial p, std::uint32_t exponent);

/// The integral of f by the variable from a to b.
[[nodiscard]] polynomial integral(const polynomial& f, std::uint32_t variable, const polynomial& a,
                                  const polynomial& b);

/// Sets rest to m without the variable, and returns its exponent.
std::uint32_t split_off(monomial m, std::uint32_t variable, std::vector<factor>& rest);

} // namespace risch::sparse
