#pragma once

#include "definite/task.h"

namespace risch::definite {

/// What the solver finds, simplified. Where it needs a sign, it runs for both, and the values are
/// joined.
[[nodiscard]] evaluation in_all_cases(const task& t, evaluation (*solver)(task));

/// The work of a method whose obstacles would tell the user little: of these, only a question for a
/// sign is passed on.
template <class Work> auto quietly(const Work& work) -> decltype(work()) {
    try {
        return work();
    } catch (const needs_sign&) {
        throw;
    } catch (const gave_up& obstacle) {
        trace(obstacle.what());
        return {};
    }
}

/// Throws the failure again if it is a question for a sign.
void ask_for_sign(const std::exception_ptr& failure);

/// Throws the first question for a sign that stopped a method, or else the first obstacle.
[[noreturn]] void give_up(const runner& methods);

} // namespace risch::definite
