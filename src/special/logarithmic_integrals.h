#pragma once

#include "special/exponential_integrals.h"

namespace risch {

/// Integrates the polar parts of f at each P = log(v) + r, where r lies in the field below the
/// logarithm. Hermite's reduction leaves a * dP/P. If a is a sum of terms a_k with da_k = k a_k dP,
/// then a_k * exp(-k*P) is locally constant, and
///     integral of a_k dP/P = a_k * exp(-k*P) * Ei(k*P).
/// The k are the eigenvalues of d/dP on the space that a and its derivatives span.
/// Cherry, Integration in Finite Terms with Special Functions: the Logarithmic Integral.
[[nodiscard]] std::optional<partial_integral> integrate_logarithmic_poles(const GiNaC::ex& f,
                                                                          const GiNaC::ex& x);

} // namespace risch
