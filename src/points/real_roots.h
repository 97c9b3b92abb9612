#pragma once

#include "domain/domain.h"

namespace risch {

/// Exact real numbers among which are all real roots of the polynomial, whose real coefficients
/// come with the constant one first. None if they cannot be found, or if it depends on the
/// parameters which of them are real.
[[nodiscard]] std::optional<GiNaC::exvector> real_roots(GiNaC::exvector coefficients,
                                                        const domain& known);

} // namespace risch
