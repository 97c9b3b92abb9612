#pragma once

#include "domain/domain.h"

namespace risch::summation {

/// The index k runs through the whole numbers from `first` upward.
struct index_range {
    ex k;
    ex first; ///< may be -infinity()
    const domain& known;

    /// e at k + offset, with the arguments in it multiplied out.
    [[nodiscard]] ex shifted(const ex& e, const ex& offset) const;
    /// True only if e is positive for every real k from first upward.
    [[nodiscard]] bool is_positive(const ex& e) const;
};

/// rational(k) * ratio^k * gammas(k) * rest(k)
struct summand {
    ex rational = 1;
    ex ratio = 1;
    ex gammas = 1; ///< whole powers of tgamma(n*k + b), for whole n
    ex rest = 1;   ///< its powers and logarithms are of monic polynomials, where that can be had

    [[nodiscard]] ex value(const ex& k) const;
};

/// The term as a sum of these, no two of which differ in the rational factor alone.
[[nodiscard]] std::vector<summand> summands_of(const ex& term, const index_range& range);

/// Adds a summand to the list, or its rational factor to that of its like.
void gather(std::vector<summand>& list, const summand& more, const domain& known);

/// The rational function s(k+1)/s(k), for an s without a rest.
[[nodiscard]] ex term_ratio(const summand& s, const ex& k);

/// factorial, binomial, beta.
[[nodiscard]] bool is_gamma_quotient(const ex& e);

/// The whole part of the rational term of e.
[[nodiscard]] numeric whole_offset(const ex& e);

} // namespace risch::summation
