#pragma once

#include <ginac-risch/equations.h>

#include "support/names.h"

namespace risch::liouvillian {

/// The Liouvillian solutions of the sum of f[i] * (the i-th derivative of y) = g, for prepared
/// input. An operator without Liouvillian solutions takes none to g but those in the field of g, as
/// the Galois group keeps them. Davenport and Singer, Elementary and Liouvillian Solutions of
/// Linear Differential Equations.
[[nodiscard]] equation_result solve_equation(exvector f, const ex& g, const ex& x);

} // namespace risch::liouvillian
