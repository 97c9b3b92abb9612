#pragma once

#include <complex>
#include <functional>
#include <optional>

/// Quadrature in doubles, which proves nothing and is quick enough to check every closed form.
///
/// A finite range is mapped by Takahasi and Mori's double exponential formula and bisected under
/// Kronrod's rule. A tail is cut off smoothly at L, which removes every wave, so that
///     S(L) = integral + c1*L^(-a1) + c2*L^(-a2) + ...,
/// and the powers are eliminated as in Wynn, On a device for computing the e_m(S_n) transformation.
namespace risch {

/// None where it is not finite in doubles; it then counts as zero.
using quick_function = std::function<std::optional<std::complex<double>>(double)>;

struct quick_estimate {
    std::complex<double> value;
    double mass = 0;  ///< the integral of the absolute value, as far as it was sampled
    double error = 0; ///< estimated
    double edge = 0;  ///< what may be missing where the function has no values
};

/// The ends may be infinite, and in either order. None if the rules do not settle.
[[nodiscard]] std::optional<quick_estimate> quick_integral(const quick_function& f, double from,
                                                           double to);

} // namespace risch
