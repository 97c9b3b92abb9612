#pragma once

#include <ginac/ginac.h>

#include <optional>

namespace risch {

/// f = d(value)/dx + rest
struct partial_integral {
    GiNaC::ex value;
    GiNaC::ex rest;
};

/// Integrates the terms of f that hold exponentials, sines or hyperbolic sines, with Ei, Si, Ci,
/// Shi, Chi, erf, erfi, the Fresnel integrals and gamma_upper. The rest is what holds none.
[[nodiscard]] std::optional<partial_integral> integrate_exponentials(const GiNaC::ex& f,
                                                                     const GiNaC::ex& x);

} // namespace risch
