#pragma once

#include <ginac/ginac.h>

namespace risch {

/// A constant multiple of a sum, with the factors that lack x and stand in every term taken out:
/// a^2*sin(x) + a^3*x gives a^2*(sin(x) + a*x). Anything else, or what would not shrink, stays.
[[nodiscard]] GiNaC::ex with_common_factor(const GiNaC::ex& e, const GiNaC::ex& x);

} // namespace risch
