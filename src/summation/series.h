#pragma once

#include "summation/reduction.h"

/// Convergence, by the tests of Gauss and Dirichlet. Knopp, Theory and Application of Infinite
/// Series. All may throw needs_sign.
namespace risch::summation {

/// The limit of e as the real k grows, with Stirling's formula; none if there is no finite one.
[[nodiscard]] std::optional<ex> limit_of_sequence(const ex& e, const ex& k, const domain& known);

/// The limit of the antidifference; none if it is proved that there is no finite one.
[[nodiscard]] std::optional<ex> value_at_infinity(const reduced_sum& found,
                                                  const index_range& range);

/// Whether the series of a remainder converges; none if it is of no known kind.
[[nodiscard]] std::optional<bool> converges(const summand& s, const index_range& range);

/// The sum of a remainder to infinity, by polylogarithms or hypergeometric functions; if `last` is
/// finite, only where the terms vanish beyond it.
[[nodiscard]] std::optional<ex> series_value(const summand& s, const index_range& range,
                                             const ex& last);

} // namespace risch::summation
