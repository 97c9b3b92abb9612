#pragma once

#include "definite/guarded/guard.h"

namespace risch::definite {

/// One object that prints as the form of the guard, shows its operands, and turns into it under
/// expand, normal, collect and series. Under subs it tests its conditions, and goes back to the
/// integral where they fail; so does its derivative. Its evalf is right to Digits.
[[nodiscard]] ex guarded_value(const guard& parts);

/// That object if it is needed, and else the form; in decimals if the guard says so.
[[nodiscard]] ex guarded_if_needed(const guard& parts);

[[nodiscard]] const guard& guard_of(const ex& guarded);

/// Whether guarded_if_needed has run, so that the program may hold a form that GiNaC has not made.
[[nodiscard]] bool has_given_closed_forms();

/// The work within the session's limits; none if they stop it.
[[nodiscard]] std::optional<ex> within_limits(const std::function<std::optional<ex>()>& work);

} // namespace risch::definite
