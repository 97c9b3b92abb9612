#pragma once

#include "domain/domain.h"

#include <optional>

namespace risch::meijer {

/// The sum of term * z^k over k = 0, 1, 2, ..., continued analytically in z. The term is a rational
/// function of k with linear factors below, and without a pole at those k. Partial fractions give
/// Lerch's sums, which are psi at z = 1 and -1, logarithms and polylogarithms for rational poles,
/// and else calls of hyp_pfq. None if the sum diverges at z = 1.
[[nodiscard]] std::optional<ex> rational_series(const ex& term, const symbol& k, const ex& z,
                                                const domain& known);

} // namespace risch::meijer
