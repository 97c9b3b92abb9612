#pragma once

#include "domain/domain.h"

namespace risch::mellin {

/// The derivative of the value by e at e = 0, where e stands in the order of Bessel functions that
/// is whole there, or in a series that ends there, as it is or in the form of Euler or Kummer.
/// DLMF sections 10.15 and 10.38. Throws pole_error if a factor has a pole there.
[[nodiscard]] std::optional<ex> derivative_by_parameter(const ex& value, const symbol& e,
                                                        const domain& known);

} // namespace risch::mellin
