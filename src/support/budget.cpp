#include "support/budget.h"

#include "support/memory.h"
#include "support/polling.h"

#include <algorithm>
#include <exception>
#include <limits>

namespace risch {
namespace {

using clock = std::chrono::steady_clock;

constexpr std::uint64_t units_between_polls = 2000;
constexpr std::chrono::duration<double> longest_silence{0.2};
constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

struct budget {
    bool open = false;
    options settings;
    clock::time_point start;
    clock::time_point last_poll = start;
    std::uint64_t spent = 0;
    std::uint64_t next_poll = 0;
    std::uint64_t effort_end = unlimited;
};

budget& current() {
    static budget state;
    return state;
}

thread_local bool is_calling_thread = false;

/// Why the call must end, or null.
const char* poll(budget& state) {
    state.last_poll = clock::now();
    if (state.last_poll - state.start > state.settings.time_limit)
        return "the time limit was reached";
    return state.settings.cancelled && state.settings.cancelled() ? "the call was cancelled"
                                                                  : nullptr;
}

} // namespace

void refuse(const std::string& what, long limit) {
    throw std::length_error("the limit on " + what + " is " + std::to_string(limit) +
                            ", and this input passes it");
}

call_scope::call_scope(const options& settings) : outermost_(!current().open) {
    if (outermost_) {
        restore_memory_reserve();
        current() = {true, settings, clock::now()};
        is_calling_thread = true;
    }
}

call_scope::~call_scope() {
    if (outermost_) {
        is_calling_thread = false;
        current() = {};
    }
}

effort_limit::effort_limit(std::uint64_t units) : outer_end_(current().effort_end) {
    current().effort_end = std::min(outer_end_, current().spent + units);
}

effort_limit::~effort_limit() {
    current().effort_end = outer_end_;
}

void spend(std::uint64_t units) {
    budget& state = current();
    state.spent += units;
    if (state.open && state.spent >= state.next_poll) {
        check_memory_reserve();
        if (is_stack_nearly_full())
            throw gave_up("the recursion goes too deep");
        if (const char* reason = poll(state))
            throw interrupted{reason};
        state.next_poll = state.spent + units_between_polls;
    }
    if (state.spent > state.effort_end)
        throw gave_up("the method's share of the effort is spent");
}

bool is_in_call() {
    return is_calling_thread;
}

const char* overdue_reason() {
    if (!is_calling_thread || std::uncaught_exceptions() > 0)
        return nullptr;
    budget& state = current();
    const auto patience = std::min(longest_silence, state.settings.time_limit / 2);
    return clock::now() - state.last_poll > patience ? poll(state) : nullptr;
}

void trace(const std::string& step) {
    if (is_tracing())
        current().settings.trace(step);
}

bool is_tracing() {
    return static_cast<bool>(current().settings.trace);
}

} // namespace risch
