#pragma once

#include "summation/summand.h"

namespace risch::summation {

/// A part of an antidifference.
struct closed_part {
    summand exact;
    /// It differs from exact.value(k) by something that tends to zero with 1/k.
    ex asymptotic;
    /// Whether its rest grows no faster than a power of k, and does not oscillate.
    bool is_tame = true;
};

/// The sum of the summands = S(k+1) - S(k) + the sum of the remainders, for S the sum of the parts.
struct reduced_sum {
    std::vector<closed_part> parts;
    std::vector<summand> remainders;

    [[nodiscard]] ex antidifference(const ex& k) const;
};

/// Summands that are shifts of one another are moved to the furthest of them, which takes out all
/// that telescopes. Of what is left, polynomials times powers have elementary sums, poles give psi,
/// powers hurwitz_zeta, logarithms and arctangents lgamma, and products of tgamma go to Gosper's
/// algorithm. Abramov, The Rational Component of the Solution of a First-Order Linear Recurrence
/// Relation.
[[nodiscard]] reduced_sum reduce(const std::vector<summand>& summands, const index_range& range);

/// coefficient * (k + offset)^exponent
struct shifted_power {
    ex coefficient;
    ex offset;
    ex exponent;
};
/// rational * rest as a sum of powers with one offset, the highest first; empty if it is none.
[[nodiscard]] std::vector<shifted_power> as_powers(const summand& s, const ex& k);

} // namespace risch::summation
