#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

/// Legendre's incomplete elliptic integrals, by the amplitude phi and the parameter m = k^2.
/// GiNaC's own EllipticK and EllipticE take the modulus k.
namespace risch {

GINAC_RISCH_API GiNaC::ex elliptic_f(const GiNaC::ex& phi, const GiNaC::ex& m);
GINAC_RISCH_API GiNaC::ex elliptic_e(const GiNaC::ex& phi, const GiNaC::ex& m);
GINAC_RISCH_API GiNaC::ex elliptic_pi(const GiNaC::ex& n, const GiNaC::ex& phi, const GiNaC::ex& m);

} // namespace risch
