#pragma once

#include "kernel/mpoly.h"

namespace risch {

/// q and k > 1 with p = q^k, for a q of a few terms with a positive leading coefficient. It finds q
/// term by term, as one takes a root by hand, and costs far less than the gcd of p and p'. None
/// claims nothing.
[[nodiscard]] std::optional<std::pair<mpoly, long>> as_power_of_few_terms(const mpoly& p);

} // namespace risch
