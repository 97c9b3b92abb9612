#pragma once

#include "definite/guarded/guard.h"

namespace risch::definite {

/// One object that prints as the form of the guard, shows its operands, and turns into it under
/// expand, normal, collect, diff and series. Under subs it tests its conditions, and goes back to
/// the integral where they fail. Its evalf is right to Digits.
[[nodiscard]] ex guarded_value(const guard& parts);

/// That object if it is needed, and else the form; in decimals if the guard says so.
[[nodiscard]] ex guarded_if_needed(const guard& parts);

} // namespace risch::definite
