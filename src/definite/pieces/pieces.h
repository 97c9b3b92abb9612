#pragma once

#include "definite/task.h"
#include "risch/integration.h"

/// Integrands with floor, ceil, min, max and dirac.
namespace risch::definite {

/// Whether e holds one of these functions of x.
[[nodiscard]] bool is_piecewise_in(const ex& e, const ex& x);

/// None only if the integrand holds no such function of the variable. No other method may see one.
[[nodiscard]] std::optional<evaluation> by_piecewise_methods(task t);

/// For a square wave in a range that has no end: the sum over its periods.
[[nodiscard]] std::optional<evaluation> by_square_waves(task t);

/// An antiderivative that jumps only at the masses of dirac. `smooth` gives continuous
/// antiderivatives, or proofs, for integrands in x without these functions.
[[nodiscard]] integration
piecewise_antiderivative(const ex& f, const ex& x,
                         const std::function<integration(const ex&)>& smooth);

} // namespace risch::definite
