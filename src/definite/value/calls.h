#pragma once

#include "domain/domain.h"

/// Identities that make a single call or root plainer.
namespace risch::definite {

/// e with its arguments simplified, the known signs used, and its calls worked out where they can
/// be: asin(1/2) is Pi/6, and acos(cos(4)) is 2*Pi - 4.
[[nodiscard]] GiNaC::ex with_plain_calls(const GiNaC::ex& e, const domain& known);

/// e with minus signs taken out of odd and even functions, and powers out of logarithms and roots
/// of numbers.
[[nodiscard]] GiNaC::ex with_small_arguments(const GiNaC::ex& e, const domain& known);

/// e with the square roots of real squares written by abs or by csgn.
[[nodiscard]] GiNaC::ex with_absolute_values(const GiNaC::ex& e, const domain& known);

} // namespace risch::definite
