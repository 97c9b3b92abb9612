#pragma once

#include "kernel/polynomial.h"

namespace risch {

/// The sum of r(z) * log(t - z) over the roots z of the monic p, in real form, if p divides a
/// binomial: its roots are then rho * exp(I*theta) with rational multiples theta of Pi.
[[nodiscard]] std::optional<GiNaC::ex> sum_over_circle(const polynomial& p, const polynomial& r,
                                                       const GiNaC::ex& t);

} // namespace risch
