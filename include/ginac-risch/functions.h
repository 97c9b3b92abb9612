#pragma once

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

/// The objects that answers hold. Each is registered with GiNaC under the name that it has here.
namespace risch {

/// The integral of g, which is proved not to be elementary.
GINAC_RISCH_API GiNaC::ex nonelementary_integral(const GiNaC::ex& g, const GiNaC::ex& x);
/// The integral of g, about which nothing is claimed.
GINAC_RISCH_API GiNaC::ex unevaluated_integral(const GiNaC::ex& g, const GiNaC::ex& x);
/// The n-fold antiderivative of f.
GINAC_RISCH_API GiNaC::ex repeated_integral(const GiNaC::ex& f, const GiNaC::ex& x,
                                            const GiNaC::ex& n);
/// The k-th derivative at u of the unknown function that the symbol f names.
GINAC_RISCH_API GiNaC::ex unspecified(const GiNaC::ex& f, const GiNaC::ex& u,
                                      const GiNaC::ex& k = 0);

/// The sum of body over the roots z of the squarefree polynomial p. The symbol z is bound.
GINAC_RISCH_API GiNaC::ex root_sum(const GiNaC::ex& p, const GiNaC::ex& z, const GiNaC::ex& body);
/// The k-th root of the squarefree polynomial p, from 1: real roots ascending, then the others by
/// real and by imaginary part. The symbol z is bound.
GINAC_RISCH_API GiNaC::ex root_of(const GiNaC::ex& p, const GiNaC::ex& z, const GiNaC::ex& k);

// The special functions, as in the NIST Digital Library of Mathematical Functions.
GINAC_RISCH_API GiNaC::ex erf(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex erfc(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex erfi(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex Ei(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex li(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex Si(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex Ci(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex Shi(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex Chi(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex fresnel_s(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex fresnel_c(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex gamma_upper(const GiNaC::ex& a, const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex lambert_w(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex hurwitz_zeta(const GiNaC::ex& s, const GiNaC::ex& a);

// These evaluate to GiNaC's own functions: sec(z) is 1/cos(z), asec(z) is acos(1/z).
GINAC_RISCH_API GiNaC::ex sec(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex csc(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex cot(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex sech(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex csch(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex coth(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex asec(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex acsc(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex acot(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex asech(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex acsch(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex acoth(const GiNaC::ex& z);

} // namespace risch
