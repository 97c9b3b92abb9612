#pragma once

#include "domain/domain.h"

/// An integral is finite wherever the assumptions hold, but the terms of its value may have poles
/// there that cancel, at whole values of an order or an exponent.
namespace risch::definite {

/// Conditions sin(Pi*z) != 0 that keep the parameters off the poles of tgamma and psi in the value,
/// and off those of its hypergeometric series.
[[nodiscard]] exvector off_removable_poles(const ex& value, const domain& known);

/// Whether real parameters that meet the assumptions may hit such a pole, one of 1/sin(Pi*z), or a
/// zero of 1/tgamma(z), which GiNaC takes for a pole.
[[nodiscard]] bool may_meet_removable_pole(const ex& value, const domain& known);

} // namespace risch::definite
