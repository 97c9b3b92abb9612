#pragma once

#include "domain/domain.h"

namespace risch::definite {

/// The size of e, in which long numbers count for more than short ones.
[[nodiscard]] long length_of(const GiNaC::ex& e);
/// The shorter of the two; a, if they are equally long.
[[nodiscard]] GiNaC::ex shorter(const GiNaC::ex& a, const GiNaC::ex& b);

/// e by the relations among its radicals, exponentials and logarithms.
[[nodiscard]] GiNaC::ex simplified(const GiNaC::ex& e);

/// atan(u), as an angle without a function where it is one.
[[nodiscard]] GiNaC::ex plain_arctangent(const GiNaC::ex& u, const domain& known);

/// e with the real logarithms, or the real arctangents, whose coefficients have rational ratios
/// gathered into one, where that is shorter. The inverse hyperbolic functions count as logarithms.
[[nodiscard]] GiNaC::ex gather_logarithms(const GiNaC::ex& e, const domain& known);
[[nodiscard]] GiNaC::ex gather_arctangents(const GiNaC::ex& e, const domain& known);

} // namespace risch::definite
