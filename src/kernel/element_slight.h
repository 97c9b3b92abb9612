#pragma once

#include "kernel/packed_fraction.h"

#include <cstdint>
#include <functional>

/// Arithmetic on fractions of slight polynomials, with nothing between the operands and the result
/// on the heap. Algebraic variables count as independent. As in mpoly_slight.h, no effort and no
/// choice may depend on whether there is a result.
namespace risch::slight {

/// p + sign*q, and p * q^exponent for an exponent 1 or -1; none unless both are short rational
/// numbers other than zero.
[[nodiscard]] std::optional<element> rational_sum(const packed_fraction& p,
                                                  const packed_fraction& q, int sign);
[[nodiscard]] std::optional<element> rational_product(const packed_fraction& p,
                                                      const packed_fraction& q, int exponent);
constexpr std::uint64_t rational_effort = 10;

/// What the following need of each operand, which must not be zero.
[[nodiscard]] bool is_taken(const packed_fraction& p);

/// The effort of one of them, whichever way it is done.
[[nodiscard]] std::uint64_t sum_effort(const packed_fraction& p, const packed_fraction& q);
[[nodiscard]] std::uint64_t product_effort(const packed_fraction& p, const packed_fraction& q);

/// p + sign*q.
[[nodiscard]] std::optional<element> sum(const packed_fraction& p, const packed_fraction& q,
                                         int sign, const ring* owner);
[[nodiscard]] std::optional<element> product(const packed_fraction& p, const packed_fraction& q,
                                             const ring* owner);

/// Visits the coefficients of the monomials in up to 8 variables that the denominator lacks, in
/// descending order, each with its exponents in the lowest bytes of a word, the last lowest.
void each_coefficient(const packed_fraction& p, const variable* chosen, std::size_t count,
                      const std::function<void(ulong, element)>& visit);

} // namespace risch::slight
