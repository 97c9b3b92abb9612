#pragma once

#include "contour/terms.h"

/// Integrals with a kernel: a rational function of exp(c*x). Each gives none if the integrand has
/// another shape, and throws gave_up or needs_sign where a sum has no closed form or convergence is
/// not proved.
namespace risch::contour {

/// f with the exponentials that occur in its denominators written in u = exp(rate*x), rate > 0.
struct kernel_form {
    ex f;
    ex rate = 1;
};
[[nodiscard]] std::optional<kernel_form> in_kernel_variable(const ex& f, const ex& x, const ex& u,
                                                            const domain& known);

/// The integral from 0 to infinity of a sum of x^(s-1) * log(x)^k * exp(-a*x) * kernel. By
///     the integral of x^(s-1) * exp(-a*x) / (1 - r*exp(-x)) = tgamma(s) * Lerch(r, s, a),
/// continued in s, so that only the sum of the terms has to converge at 0.
[[nodiscard]] std::optional<contour_value> integral_by_lerch(const ex& f, const ex& x,
                                                             const domain& known);

/// The integral over the line of a sum of g(x) * exp(a*x) * kernel, where g is a rational function,
/// or a polynomial times (b + I*x)^s * log(b + I*x)^k or its mirror image:
///     2*Pi*I * the sum of the residues in the half plane in which g is analytic.
/// From 0 to infinity, f(x) - f(-x) must be free of the kernel; this is the formula of Abel and
/// Plana. Lindeloef, Le calcul des residus, chapter 3.
[[nodiscard]] std::optional<contour_value>
integral_by_strips(const ex& f, const ex& x, bool is_half_line, const domain& known);

} // namespace risch::contour
