#pragma once

#include "liouvillian/homogeneous.h"
#include "ode/linear_operator.h"

namespace risch::liouvillian {

/// Two independent solutions of a(y) = 0, or none if it is proved that none is Liouvillian. The
/// operator is monic and of order 2 over the rational functions, and has no rational_exponentials.
/// Kovacic, An Algorithm for Solving Second Order Linear Homogeneous Differential Equations, with
/// the cases told apart by their invariants.
[[nodiscard]] solution_basis kovacic_solutions(const linear_operator& a, const tower& whole);

} // namespace risch::liouvillian
