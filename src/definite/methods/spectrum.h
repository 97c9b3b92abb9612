#pragma once

#include "contour/roots.h"

#include <functional>

/// What the contour integrals share.
namespace risch::definite {

using contour::complex_roots;
using contour::half_plane;
using contour::is_biquadratic;

/// The pairs (k, R) of a sum of R * exp(k*x), in stable order.
using spectrum = std::vector<std::pair<ex, ex>>;

/// Multiplies out the exponentials and the circular and hyperbolic sines and cosines of f, whose
/// arguments must be linear in x. The amplitudes R are built from the parts that pass the test.
using amplitude_test = std::function<bool(const ex&)>;
[[nodiscard]] std::optional<spectrum> spectrum_of(const ex& f, const ex& x,
                                                  const amplitude_test& is_amplitude);

/// A denominator of a rational function: base^order, with an irreducible base.
struct polar_factor {
    exvector coefficients; ///< of the base, the constant one first
    long order;
    ex cofactor; ///< the function times base^order
};

struct polar_form {
    std::vector<polar_factor> poles;
    long degree = 0;     ///< of the growth at infinity
    long low_degree = 0; ///< of the zero at the origin
};

/// None if r is zero.
[[nodiscard]] std::optional<polar_form> polar_form_of(const ex& r, const ex& x);

/// The residue of the function times weight at a root z of the base.
[[nodiscard]] ex residue(const polar_factor& pole, const ex& weight, const ex& x, const ex& z);

} // namespace risch::definite
