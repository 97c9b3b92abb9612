#pragma once

#include "definite/task.h"

/// Integrands whose breaks repeat in a phase w(x): the argument of floor or ceil, or the turns of
/// an angle. With w = m*(k+t) for a whole k and 0 < t < 1, where m is the common period, the breaks
/// depend on t alone. So one integral T(k) over t serves for all periods, and
///     the integral up to w = the sum of T(j) for j < k, plus the integral over (0,t) at k.
/// Graham, Knuth and Patashnik, Concrete Mathematics, section 3.5.
namespace risch::definite {

/// The phase of a break, or of a call of dirac; none if it does not repeat.
[[nodiscard]] std::optional<ex> phase_of(const ex& call, const ex& x);

/// The integral, for a phase that is monotonic in the range. None if the range is too short to
/// gain by that, or if the sum has no closed form and too many terms.
[[nodiscard]] std::optional<evaluation> by_staircase(const task& t, const ex& phase);

/// An antiderivative throughout the range, which jumps only at the masses of dirac.
[[nodiscard]] std::optional<ex> staircase_antiderivative(const task& t, const ex& phase);

} // namespace risch::definite
