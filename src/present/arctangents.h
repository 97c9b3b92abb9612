#pragma once

#include <ginac/ginac.h>

#include <optional>

namespace risch {

/// A continuous function with the derivative of atan(argument), for argument = k*tan(phi) + m. None
/// for other arguments, and where parameters would make it much longer.
/// Jeffrey and Rich, The Evaluation of Trigonometric Integrals Avoiding Spurious Discontinuities.
[[nodiscard]] std::optional<GiNaC::ex> continuous_arctangent(const GiNaC::ex& argument,
                                                             const GiNaC::ex& x);

/// A call of atan or atanh, with a minus sign moved out from before x: atan(1-x) gives -atan(x-1).
[[nodiscard]] GiNaC::ex rising_call(const GiNaC::ex& call, const GiNaC::ex& x);

} // namespace risch
