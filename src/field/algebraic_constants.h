#pragma once

#include "kernel/factor.h"
#include "kernel/ring.h"

namespace risch {

/// factor(c) with its number split into primes too, so that the unit is its sign.
[[nodiscard]] factorization factor_with_primes(const element& c);

/// c = outside^n * product of base^exponent, with 0 < exponent < n, or the sign -1 with exponent 1.
struct root_split {
    element outside = 1;
    std::vector<std::pair<element, long>> inside;
};

/// Takes the n-th powers out of c, those of integers too.
[[nodiscard]] root_split split_powers(const element& c, long n);

/// The algebraic variables among the constants of a ring. Each new one is irreducible over them
/// all.
class algebraic_constants {
public:
    explicit algebraic_constants(ring& variables) : variables_(variables) {}

    [[nodiscard]] const variable_set& adjoined() const { return adjoined_; }

    /// The irreducible factors of p over these constants, those of least degree first.
    [[nodiscard]] std::vector<polynomial> factors(const polynomial& p) const;
    /// The root of an irreducible p that value stands for.
    [[nodiscard]] element adjoin(const polynomial& p, const ex& value);
    /// The root that value is, if there is one candidate or numbers tell which it belongs to.
    [[nodiscard]] std::optional<element> select(const std::vector<polynomial>& candidates,
                                                const ex& value);

    [[nodiscard]] element some_root(const element& c, long n);
    [[nodiscard]] element some_root(const polynomial& p);

private:
    [[nodiscard]] bool is_evidently_irreducible(const polynomial& p) const;

    ring& variables_;
    variable_set adjoined_;
};

[[nodiscard]] ex expression_at(const polynomial& p, const ex& point);

/// X^n - c.
[[nodiscard]] polynomial binomial(long n, const element& c);

} // namespace risch
