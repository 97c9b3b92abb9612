#pragma once

#include "field/tower.h"

namespace risch {

/// power * exp(exponent), where power is a product of radicals and of powers such as x^m.
struct exponential_class {
    element exponent;
    element power;
};

/// The integral of  multiplier * exp(exponent) * du/u,  where u = exponent - shift and the
/// multiplier is a constant multiple of u^order. It is an incomplete gamma function of that order:
/// Ei for the order 0, an error function for 1/2.
struct gamma_term {
    element coefficient;
    element shift;
    element order;
    element multiplier;
};

/// The sum of coefficient(z) * exp(shift(z)) * Ei(exponent - shift(z)) over the roots z of poles,
/// with coefficient = numerator / poles'.
struct conjugate_terms {
    polynomial poles;
    polynomial numerator;
    polynomial shift;
};

struct gamma_reduction {
    element elementary; ///< y
    std::vector<gamma_term> terms;
    std::vector<conjugate_terms> conjugates;
};

/// Integrates a * h for h = power * exp(exponent), as y * h plus incomplete gamma functions.
/// The shifts that can occur are the values of the exponent at the poles of a, at the branch points
/// of the power and at its own critical points; one parametric Risch equation gives y and the
/// coefficients. Cherry, Integration in Finite Terms with Special Functions; Hebisch, Integration
/// in terms of exponential integrals and incomplete gamma functions.
/// It lowers no pole by itself: the denominator bound of that equation does the work of a Hermite
/// reduction.
[[nodiscard]] std::optional<gamma_reduction>
reduce_to_gamma(const element& a, const exponential_class& h, const tower& whole);

} // namespace risch
