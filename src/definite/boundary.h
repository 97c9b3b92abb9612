#pragma once

#include "definite/task.h"
#include "points/partition.h"

/// The boundary terms of relations among integrals. Raab, Integration of Unspecified Functions and
/// Families of Iterated Integrals, section 6.
namespace risch::definite {

/// Runs the solver for each sign that it asks for, on a range that ascends if its order is known.
/// The simplified values are joined as those of integrals are. A sign under which something
/// diverges or is undecided is excluded by a condition; if all diverge, it throws divergence.
[[nodiscard]] evaluation by_signs(const task& given,
                                  const std::function<evaluation(task&)>& solver);

/// Whether e holds a function of x that has no values, or no known ones.
[[nodiscard]] bool holds_unknown_function(const ex& e, const ex& x);

[[nodiscard]] bool holds_infinity(const ex& e);

/// Throws needs_sign if e is singular at this end, and the side on which the range lies is open.
void demand_side(const ex& e, const task& t, const limit_point& way);

/// The limit of F; throws divergence if there is none. An unknown function is continuous, and has
/// its limit at Infinity for a value. Where its growth decides, its term stays visible with
/// Infinity for x; if that cannot be written, it is taken to vanish, and that is a condition.
[[nodiscard]] evaluation boundary_value(const ex& F, const task& t, const limit_point& way);

/// The integral of t.f = F'. The partition has been refined for t.f.
[[nodiscard]] evaluation boundary_terms(task& t, const partition& parts, const ex& F);

} // namespace risch::definite
