#pragma once

#include "catalog/catalog.h"

namespace risch {

/// The functions that we know, GiNaC's and our own.
enum class function_kind {
    none,    ///< the expression is no call
    foreign, ///< a function of the user's, or a formal derivative D[i](f)
    // clang-format off
    exp, log, sin, cos, tan, sinh, cosh, tanh,
    asin, acos, atan, atan2, asinh, acosh, atanh,
    abs, csgn, step, conjugate, real_part, imag_part,
    erf, erfc, erfi, Ei, li, Si, Ci, Shi, Chi, fresnel_s, fresnel_c, gamma_upper, lambert_w,
    Li2, Li3, Li, S, H, G, tgamma, lgamma, beta, factorial, binomial, psi, zeta, zetaderiv,
    EllipticK, EllipticE,
    nonelementary_integral, unevaluated_integral, repeated_integral, unspecified,
    // clang-format on
};

/// Which function e calls. It goes by identity, so a user's function named erf is foreign.
[[nodiscard]] function_kind kind_of(const GiNaC::ex& e);

} // namespace risch
