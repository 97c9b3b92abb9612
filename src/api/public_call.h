#pragma once

#include "strategy/input.h"
#include "support/budget.h"

namespace risch {

/// The result of the work within the limits of a public call; undecided if that is stopped.
template <class Work>
auto public_call(const char* name, const ex& x, const options& settings, const Work& work) {
    require_symbol(x, name);
    const call_scope scope(settings);
    decltype(work()) stopped{};
    stopped.status = status::undecided;
    try {
        return work();
    } catch (const interrupted& stop) {
        stopped.reason = stop.reason;
    } catch (const gave_up& stop) {
        stopped.reason = stop.what();
    }
    return stopped;
}

} // namespace risch
