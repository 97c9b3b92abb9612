#pragma once

#include "domain/domain.h"

#include <optional>

namespace risch::meijer {

/// pFq(upper; lower; z) on its principal branch, in elementary and named functions; none if no such
/// form is found. The caller answers for convergence at z = 1, and no lower parameter is 0, -1, ...
/// Roach, Hypergeometric Function Representations.
[[nodiscard]] std::optional<ex> named_form(const exvector& upper, const exvector& lower,
                                           const ex& z, const domain& known);

/// That form if there is one, or else a call of hyp_pfq or its like.
[[nodiscard]] ex series_value(const exvector& upper, const exvector& lower, const ex& z,
                              const domain& known);

/// e with each call of a hypergeometric function in its named form, where it has one.
[[nodiscard]] ex with_named_series(const ex& e, const domain& known);

} // namespace risch::meijer
