#pragma once

#include "definite/task.h"

/// How plain the value of an integral is, which decides whether further methods are tried.
namespace risch::definite {

/// Whether e holds the variable of an integral around this one.
[[nodiscard]] bool holds_outer_variable(const ex& e, const domain& known);

/// Counts the calls of functions that are less plain than gamma and zeta. A G counts for many; and
/// worst is a value for the next integration whose terms lie on their cuts.
[[nodiscard]] long special_call_count(const ex& value, const task& t);

/// Whether a final value hides that it is real, or is a sum of hypergeometric series.
[[nodiscard]] bool is_clumsy(const ex& value, const task& t);

/// Whether it holds a hypergeometric function, for which another method may find a name.
[[nodiscard]] bool has_series(const ex& value);

} // namespace risch::definite
