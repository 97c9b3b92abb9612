#pragma once

#include <ginac-risch/integrate.h>

/// The functions of hypergeometric type, as in the NIST Digital Library of Mathematical Functions.
/// Each is registered with GiNaC under the name that it has here.
namespace risch {

GINAC_RISCH_API GiNaC::ex hyp1f1(const GiNaC::ex& a, const GiNaC::ex& b, const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex hyp2f1(const GiNaC::ex& a, const GiNaC::ex& b, const GiNaC::ex& c,
                                 const GiNaC::ex& z);
/// Throws std::invalid_argument unless upper and lower are lists.
GINAC_RISCH_API GiNaC::ex hyp_pfq(const GiNaC::ex& upper, const GiNaC::ex& lower,
                                  const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex appell_f1(const GiNaC::ex& a, const GiNaC::ex& b1, const GiNaC::ex& b2,
                                    const GiNaC::ex& c, const GiNaC::ex& u, const GiNaC::ex& v);

GINAC_RISCH_API GiNaC::ex bessel_j(const GiNaC::ex& n, const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex bessel_y(const GiNaC::ex& n, const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex bessel_i(const GiNaC::ex& n, const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex bessel_k(const GiNaC::ex& n, const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex struve_h(const GiNaC::ex& n, const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex struve_l(const GiNaC::ex& n, const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex airy_ai(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex airy_bi(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex airy_ai_prime(const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex airy_bi_prime(const GiNaC::ex& z);

// These are polynomials for a whole number n.
GINAC_RISCH_API GiNaC::ex legendre_p(const GiNaC::ex& n, const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex chebyshev_t(const GiNaC::ex& n, const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex chebyshev_u(const GiNaC::ex& n, const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex hermite_h(const GiNaC::ex& n, const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex laguerre_l(const GiNaC::ex& n, const GiNaC::ex& a, const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex gegenbauer_c(const GiNaC::ex& n, const GiNaC::ex& a, const GiNaC::ex& z);
GINAC_RISCH_API GiNaC::ex jacobi_p(const GiNaC::ex& n, const GiNaC::ex& a, const GiNaC::ex& b,
                                   const GiNaC::ex& z);

/// An antiderivative of f, which holds unknown functions unspecified(y,x) that are declared by
/// linear differential equations: one relation, or a list with one for each function. The result is
/// solved or undecided. Throws std::invalid_argument if an equation is not of that kind.
[[nodiscard]] GINAC_RISCH_API integral_result
integrate_with_equations(const GiNaC::ex& f, const GiNaC::ex& x, const GiNaC::ex& equations,
                         const options& settings = {});

} // namespace risch
