#include "support/budget.h"

#include "support/guest.h"
#include "support/step.h"

#include <algorithm>
#include <limits>
#include <new>
#include <optional>

namespace risch {
namespace {

using clock = std::chrono::steady_clock;
using seconds = std::chrono::duration<double>;

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

// A poll is due after so much effort, or after steps of so many seconds.
constexpr std::uint64_t units_between_polls = 2000;
constexpr double seconds_between_polls = 1e-3;
/// After a gap as long as this the operands are large, and we poll at every chance.
constexpr seconds long_gap{0.01};

// The memory is probed after steps of so many bytes, and at this interval for what is not sized.
constexpr double bytes_between_probes = 2e6;
constexpr seconds probe_interval{0.002};
// What must stay free. The margin grows during a call, so that one that runs out leaves enough for
// the next to start.
constexpr double least_margin = 6e6;
constexpr double greatest_margin = 48e6;

struct budget {
    bool open = false;
    clock::time_point start;
    clock::time_point last_poll = start;
    clock::time_point last_probe = start;
    std::uint64_t spent = 0;
    std::uint64_t effort_end = unlimited;
    std::uint64_t poll_interval = units_between_polls;
    std::uint64_t units_to_poll = 0;
    double seconds_to_poll = 0;
    int prepaid_depth = 0;
    int overtime_depth = 0;
    bool has_slow_steps = false;
};

budget call_budget;

budget& current() {
    return call_budget;
}

/// Apart from the budget, which is read at every step and so needs no construction.
options& call_settings() {
    static options settings;
    return settings;
}

double bytes_to_probe = 0;
double margin = least_margin;
std::optional<guest_scope> guest;

bool probe_memory(double bytes) {
    if (!has_free_memory(bytes + margin))
        return false;
    bytes_to_probe = bytes_between_probes;
    margin = std::min(margin + bytes_between_probes, greatest_margin);
    return true;
}

bool is_timed(const budget& state) {
    return state.open && state.overtime_depth == 0;
}

void poll(budget& state) {
    const clock::time_point now = clock::now();
    if (now - state.start > call_settings().time_limit)
        throw interrupted{"the time limit was reached"};
    if (call_settings().cancelled && call_settings().cancelled())
        throw interrupted{"the call was cancelled"};
    if (now - state.last_probe > probe_interval) {
        if (!probe_memory(0))
            throw std::bad_alloc();
        state.last_probe = now;
    }
    constexpr std::uint64_t regained_units = 20;
    std::uint64_t& units = state.poll_interval;
    units = state.has_slow_steps || now - state.last_poll > long_gap
                ? 0
                : std::min(units + units / 4 + regained_units, units_between_polls);
    state.units_to_poll = units;
    state.seconds_to_poll =
        seconds_between_polls * static_cast<double>(units) / units_between_polls;
    state.last_poll = now;
}

/// Polls if that is due. A step may end after the time limit, by half of it and a quarter second.
bool has_time_for(double step_seconds) {
    budget& state = current();
    state.seconds_to_poll -= step_seconds;
    if (state.seconds_to_poll > 0 || !is_timed(state))
        return true;
    poll(state);
    state.seconds_to_poll -= step_seconds;
    return state.last_poll - state.start + seconds(step_seconds) <=
           1.5 * call_settings().time_limit + seconds(0.25);
}

bool has_memory_for(double bytes) {
    bytes_to_probe -= bytes;
    return bytes_to_probe >= 0 || probe_memory(bytes);
}

} // namespace

void refuse(const std::string& what, long limit) {
    throw std::length_error("the limit on " + what + " is " + std::to_string(limit) +
                            ", and this input passes it");
}

call_scope::call_scope(const options& settings) : outermost_(!current().open) {
    if (outermost_) {
        options copy = settings;
        guest.emplace();
        call_settings() = std::move(copy);
        current() = {true, clock::now()};
    }
}

call_scope::~call_scope() {
    if (outermost_) {
        current() = {};
        call_settings() = {};
        guest.reset();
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
    if (state.prepaid_depth == 0)
        state.spent += units;
    if (units < state.units_to_poll) {
        state.units_to_poll -= units;
    } else if (is_timed(state)) {
        state.units_to_poll = 0;
        if (is_stack_nearly_full())
            throw gave_up("the recursion goes too deep");
        poll(state);
    }
    if (state.spent > state.effort_end)
        throw gave_up("the method's share of the effort is spent");
}

bool try_step(step_size size) {
    if (!current().open) // nothing could stop the pieces either
        return has_memory_for(size.bytes);
    return has_time_for(std::min(size.seconds, longest_piece())) &&
           size.seconds <= longest_piece() && has_memory_for(size.bytes);
}

void begin_step(step_size size) {
    if (!has_memory_for(size.bytes))
        throw std::bad_alloc();
    if (!has_time_for(size.seconds))
        throw interrupted{"the time limit leaves no room for the next step"};
}

void small_step() {
    if (current().open)
        begin_step({1e-6, 100});
}

void poll_at_every_chance() {
    budget& state = current();
    state.has_slow_steps = state.open;
    state.units_to_poll = 0;
    state.seconds_to_poll = 0;
}

void require_starting_memory() {
    margin = least_margin;
    if (!probe_memory(0))
        throw std::bad_alloc();
}

bool is_in_call() {
    return current().open;
}

prepaid_effort::prepaid_effort() {
    ++current().prepaid_depth;
}

prepaid_effort::~prepaid_effort() {
    --current().prepaid_depth;
}

overtime::overtime() {
    ++current().overtime_depth;
}

overtime::~overtime() {
    --current().overtime_depth;
}

double& longest_piece() {
    static double longest = 4;
    return longest;
}

void trace(const std::string& step) {
    if (is_tracing())
        call_settings().trace(step);
}

bool is_tracing() {
    return static_cast<bool>(call_settings().trace);
}

} // namespace risch
