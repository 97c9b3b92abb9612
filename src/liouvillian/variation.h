#pragma once

#include "support/names.h"

namespace risch::liouvillian {

/// An antiderivative of f. What the integrator does not find soon stays a left-over integral.
[[nodiscard]] ex antiderivative_of(const ex& f, const ex& x);

/// Lagrange's variation of parameters: for each g a solution of a(y) = g, where a is the monic
/// operator that has this basis of solutions. With a basis of one it is reduction of order.
[[nodiscard]] exvector vary_parameters(const exvector& basis, const exvector& right_sides,
                                       const ex& x);

} // namespace risch::liouvillian
