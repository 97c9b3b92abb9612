#pragma once

#include "definite/task.h"

namespace risch::definite {

/// What the solver finds, simplified. Where it needs a sign, it runs for both, and the values are
/// joined.
[[nodiscard]] evaluation in_all_cases(const task& t, evaluation (*solver)(task));

/// Throws the first question for a sign that stopped a method, or else the first obstacle.
[[noreturn]] void give_up(const runner& methods);

} // namespace risch::definite
