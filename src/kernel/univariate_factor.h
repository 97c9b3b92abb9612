#pragma once

#include "kernel/mpoly_factor.h"

namespace risch {

/// As factor_primitive for a polynomial in v alone; none if that might take too long for one step.
[[nodiscard]] std::optional<mpoly_factors> univariate_factors_at_once(const mpoly& p, variable v);

/// The irreducible factors of such a polynomial that is squarefree. Zassenhaus, On Hensel
/// factorization I; where too many subsets are left, van Hoeij, Factoring polynomials and the
/// knapsack problem, which cannot be cut.
[[nodiscard]] std::vector<mpoly> univariate_factors_in_pieces(const mpoly& p, variable v);

} // namespace risch
