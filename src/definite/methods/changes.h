#pragma once

#include "definite/task.h"

namespace risch::definite {

/// Searches the restatements of maps/restatement.h, and theirs, the smallest first, for one that
/// the other methods can do. Each is given to the quick methods, whole and term by term; then a few
/// go to all methods. No search runs inside another.
[[nodiscard]] std::optional<evaluation> by_changes_of_variable(const task& t);

/// The same if the integrand has a power of a circular function that is too high to be expanded.
/// It does not give up, and may run before the critical points are sought.
[[nodiscard]] std::optional<evaluation> by_changes_for_high_powers(const task& t);

/// Whether the search is asking, and has no time for a method that looks for an antiderivative or
/// an equation.
[[nodiscard]] bool wants_quick_methods();

} // namespace risch::definite
