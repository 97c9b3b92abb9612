#pragma once

#include "kernel/mpoly.h"

/// Most polynomials have a few short terms, on which FLINT's general routines spend their time
/// getting ready. These take such operands, and give none for any others or for a long result.
namespace risch::slight {

/// a + sign*b.
[[nodiscard]] std::optional<mpoly> sum(const mpoly& a, const mpoly& b, int sign);
[[nodiscard]] std::optional<mpoly> product(const mpoly& a, const mpoly& b);
/// None unless it is exact.
[[nodiscard]] std::optional<mpoly> quotient(const mpoly& a, const mpoly& b);
[[nodiscard]] std::optional<mpoly> power(const mpoly& a, long exponent);
[[nodiscard]] std::optional<mpoly> derivative(const mpoly& a, variable v);
/// The gcd of the terms.
[[nodiscard]] std::optional<mpoly> term_content(const mpoly& p);

/// Whether the following find anything depends on the likely factors, which earlier calls have
/// left too. So no effort and no choice may depend on it.
[[nodiscard]] std::optional<gcd_parts> split_gcd(const mpoly& a, const mpoly& b);
/// Two proper factors of a p without content.
[[nodiscard]] std::optional<std::pair<mpoly, mpoly>> split_by_likely_factor(const mpoly& p);
void keep_as_likely_factor(const mpoly& p);

} // namespace risch::slight
