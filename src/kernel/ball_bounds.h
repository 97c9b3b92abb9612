#pragma once

#include "kernel/ball.h"

#include <functional>

/// Balls as ranges of values, and Arb's quadrature.
namespace risch {

/// Bounds on log2|z| for all z in the ball; they may be infinite.
[[nodiscard]] double log2_lower(const ball& z);
[[nodiscard]] double log2_upper(const ball& z);

[[nodiscard]] bool is_exact(const ball& z);
/// Whether the ball keeps away from zero and the negative axis.
[[nodiscard]] bool is_off_cut(const ball& z);

/// Exact bounds of the real part.
[[nodiscard]] ball lower_end(const ball& z);
[[nodiscard]] ball upper_end(const ball& z);

/// The real numbers from 0 to the size of z; it holds no negative one.
[[nodiscard]] ball up_to(const ball& z);
/// The real or complex numbers up to the size of z.
[[nodiscard]] ball disc(const ball& z, bool is_real);

/// base^exponent, which is finite also where the base may vanish, for a positive exponent.
[[nodiscard]] ball power_over(const ball& base, const ball& exponent);
/// base^n for n > 0, tighter on a wide ball than ball::pow.
[[nodiscard]] ball power_over(const ball& base, long n);

/// f on a ball. For a box it must not be finite unless f is holomorphic there.
using holomorphic_function = std::function<ball(const ball& z, bool is_box)>;

/// The integral from a to b by the Gauss-Legendre rule of least degree whose error is proved to be
/// below 2^tolerance; none if that degree is too high. This is the step of acb_calc_integrate.
/// What f throws is thrown again once Arb has returned.
/// Johansson, Numerical integration in arbitrary-precision ball arithmetic.
[[nodiscard]] std::optional<ball> bounded_gauss_rule(const holomorphic_function& f, const ball& a,
                                                     const ball& b, long tolerance,
                                                     long highest_degree, long bits);

} // namespace risch
