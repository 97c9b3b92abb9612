#pragma once

#include "kernel/interpolation.h"

namespace risch {

enum class fineness { squarefree, irreducible };

using mpoly_factors = std::vector<std::pair<mpoly, long>>;

/// p = product of base^exponent, for a primitive p with a positive leading coefficient that no
/// variable divides; the bases are like p. Throws gave_up if p is too large.
[[nodiscard]] mpoly_factors factor_primitive(const mpoly& p, fineness wanted);

// Its parts, in factor_cache.cpp, small_primes.cpp, univariate_factor.cpp and hensel.cpp.

/// compute(p, wanted), remembered if p is small. The cache holds no memory of FLINT's, since the
/// host may clean FLINT up or give it another allocator between two calls.
[[nodiscard]] mpoly_factors cached_factors(const mpoly& p, fineness wanted,
                                           mpoly_factors (*compute)(const mpoly&, fineness));

/// True only if such a p, which has no content in v, is irreducible or squarefree as wanted.
[[nodiscard]] bool is_unsplit_modulo_small_primes(const mpoly& p, variable v, fineness wanted);

/// As factor_primitive for a polynomial in v alone; none if that might take too long for one step.
[[nodiscard]] std::optional<mpoly_factors> univariate_factors_at_once(const mpoly& p, variable v);

/// The irreducible factors of such a polynomial that is squarefree. Zassenhaus, On Hensel
/// factorization I; where too many subsets are left, van Hoeij, Factoring polynomials and the
/// knapsack problem, which cannot be cut.
[[nodiscard]] std::vector<mpoly> univariate_factors_in_pieces(const mpoly& p, variable v);

/// A factor of p, primitive in v, whose value at the integer point is a multiple of part or of the
/// rest of p's value there. That value must be squarefree and of full degree. Throws bad_reduction
/// if p has no such factor, or after an unlucky choice. The two parts are lifted along lines from
/// the point, and one is interpolated: Kaltofen and Trager, Computing with polynomials given by
/// black boxes for their evaluations.
[[nodiscard]] mpoly lifted_factor(const mpoly& p, variable v, const std::vector<ulong>& point,
                                  const mpoly& part, chance& choose);

} // namespace risch
