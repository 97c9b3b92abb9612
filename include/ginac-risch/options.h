#pragma once

#include <chrono>
#include <functional>
#include <string>

/// Marks what the shared library exports.
#define GINAC_RISCH_API __attribute__((visibility("default")))

namespace risch {

/// How a call ended.
enum class status {
    solved,     ///< the value is the whole answer
    impossible, ///< it is proved that no answer of the kind asked for exists
    undecided,  ///< we do not know; nothing is claimed
};

/// What every typed call accepts.
struct options {
    /// Past this time the call is undecided.
    std::chrono::duration<double> time_limit{10.0};
    /// Polled during the work; once it returns true the call is undecided.
    std::function<bool()> cancelled;
    /// Receives a line for each step.
    std::function<void(const std::string&)> trace;
};

} // namespace risch
