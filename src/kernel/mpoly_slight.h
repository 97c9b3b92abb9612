#pragma once

#include "kernel/mpoly.h"

/// Most polynomials have a few short terms, on which FLINT's general routines spend their time
/// getting ready. These take such operands of one width, and give none for any others.
namespace risch::slight {

/// a + sign*b.
[[nodiscard]] std::optional<mpoly> sum(const mpoly& a, const mpoly& b, int sign);
/// Times or by a constant of any width, or a monomial. The quotient is none unless it is exact.
[[nodiscard]] std::optional<mpoly> product(const mpoly& a, const mpoly& term);
[[nodiscard]] std::optional<mpoly> quotient(const mpoly& a, const mpoly& term);
/// Of a single term.
[[nodiscard]] std::optional<mpoly> power(const mpoly& term, long exponent);
/// The gcd of all terms of both.
[[nodiscard]] std::optional<mpoly> common_term(const mpoly& a, const mpoly& b);
/// The gcd, if it is a single term or, but for one, an operand.
[[nodiscard]] std::optional<gcd_parts> split_gcd(const mpoly& a, const mpoly& b);

} // namespace risch::slight
