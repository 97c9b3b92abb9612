#pragma once

#include "domain/domain.h"

#include <optional>
#include <vector>

namespace risch::meijer {

/// tgamma(offset + slope * s), with a rational slope.
struct gamma_factor {
    ex offset;
    GiNaC::numeric slope;
};

/// base^exponent on the principal branch, with a rational exponent.
struct argument_power {
    ex base;
    GiNaC::numeric exponent = 1;
};

/// A point z of the Riemann surface of the logarithm:
///     log(z) = I * Pi * half_turns + the sum of exponent * log(base).
/// A base is positive as a rule. A complex one must be off the negative axis.
struct polar_point {
    std::vector<argument_power> powers;
    GiNaC::numeric half_turns = 0;
};

/// 1/(2*Pi*I) times the integral over s, upwards, of
///     (the product of the numerator) / (the product of the denominator) * argument^(-s).
/// The path has the poles of a factor of the numerator on its left if the slope is positive, and on
/// its right if it is negative. Other paths need other factors: tgamma(s) in the strip -1 < s < 0
/// is -tgamma(1+s) * tgamma(-s) / tgamma(1-s).
struct barnes_integral {
    std::vector<gamma_factor> numerator;
    std::vector<gamma_factor> denominator;
    polar_point argument;
};

/// The integral in named functions, or else in convergent hypergeometric series. The caller answers
/// for it that such a path exists, and that the integral converges on it, if only conditionally,
/// or is the limit of such integrals at arguments of a smaller phase. Throws needs_sign where the
/// value has cases by the size of the argument, and may throw gave_up.
/// Slater, Generalized Hypergeometric Functions, chapter 4; Roach, Meijer G Function
/// Representations.
[[nodiscard]] std::optional<ex> closed_form(const barnes_integral& integral, const domain& known);

} // namespace risch::meijer
