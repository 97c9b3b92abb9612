#pragma once

#include "kernel/ring.h"

namespace risch {

/// The monic gcd of two polynomials of positive degree over a field with algebraic variables, from
/// its images modulo primes at values of the transcendental ones. No coefficient swells on the way.
/// An image bounds the degree from above and the result is checked by division, so it is certain.
/// None if the field is too large or images keep meeting zero divisors, as they do where the
/// algebraic variables are dependent.
/// Van Hoeij and Monagan, Algorithms for Polynomial GCD Computation over Algebraic Function Fields.
[[nodiscard]] std::optional<polynomial> gcd_by_images(const polynomial& a, const polynomial& b,
                                                      const ring& owner);

} // namespace risch
