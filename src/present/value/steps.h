#pragma once

#include "catalog/catalog.h"
#include "domain/domain.h"

/// The steps of simplify_value. Each keeps the value on the domain.
namespace risch {

/// The size of e, in which long numbers count for more than short ones.
[[nodiscard]] long length_of(const ex& e);
/// The shorter of the two; a, if they are equally long.
[[nodiscard]] ex shorter(const ex& a, const ex& b);

/// simplify for a constant, short of a number field in which it would not end.
[[nodiscard]] ex simplified(const ex& e);

/// atan(u), as an angle without a function where it is one.
[[nodiscard]] ex plain_arctangent(const ex& u, const domain& known);

/// e with the real calls of log, or of atan, whose coefficients have rational ratios gathered into
/// one, where that is shorter. The inverse hyperbolic functions count as logarithms.
[[nodiscard]] ex gather_calls(const ex& e, const function_record& wanted, const domain& known);

/// e with its arguments simplified, the known signs used, and its calls worked out where they can
/// be: asin(1/2) is Pi/6, and acos(cos(4)) is 2*Pi - 4.
[[nodiscard]] ex with_plain_calls(const ex& e, const domain& known);

/// e with minus signs taken out of odd and even functions, and powers out of logarithms and roots
/// of numbers.
[[nodiscard]] ex with_small_arguments(const ex& e, const domain& known);

/// e with the powers of positive factors taken out of powers and merged, where that is shorter:
/// (a^(-b))^(-1/b)/a is 1.
[[nodiscard]] ex with_merged_powers(const ex& e, const domain& known);

/// e with u^(-p) for (u^p)^(-1).
[[nodiscard]] ex with_plain_exponents(const ex& e);

/// e with its gamma, psi and zeta functions shifted, reflected, doubled or worked out, as far as
/// that makes it shorter, or removes I or a factor that may be singular.
[[nodiscard]] ex with_plain_gammas(const ex& e, const domain& known);

/// e with the square roots of real squares written by abs or by csgn.
[[nodiscard]] ex with_absolute_values(const ex& e, const domain& known);

} // namespace risch
