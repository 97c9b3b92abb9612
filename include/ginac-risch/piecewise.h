#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

/// Piecewise functions and Dirac's delta. GiNaC knows them as floor, ceil, min, max and dirac; the
/// prefix leaves the names of the standard library alone under `using namespace`.
namespace risch {

/// The real and the imaginary part of z, each rounded down or up to a whole number.
GINAC_RISCH_API GiNaC::ex risch_floor(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex risch_ceil(const GiNaC::ex& z);
/// The lesser and the greater of two real numbers; for any two, (a+b-abs(a-b))/2 and
/// (a+b+abs(a-b))/2.
GINAC_RISCH_API GiNaC::ex risch_min(const GiNaC::ex& a, const GiNaC::ex& b);
GINAC_RISCH_API GiNaC::ex risch_max(const GiNaC::ex& a, const GiNaC::ex& b);
/// The unit mass at z = 0; diff gives its derivatives. Throws GiNaC::pole_error if z is 0.
GINAC_RISCH_API GiNaC::ex dirac(const GiNaC::ex& z);

} // namespace risch
