#pragma once

#include <ginac-risch/options.h>

#include <cstdint>
#include <stdexcept>
#include <string>

namespace risch {

/// A method cannot go on: a missing case, spent effort, a constant that cannot be tested for zero.
/// It claims nothing; whoever chose the method catches it and tries another.
struct gave_up : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The time is up or the caller cancelled. It is no std::exception, so that it passes every handler
/// up to the public call, which reports it as undecided.
struct interrupted {
    std::string reason;
};

/// Limits on the input; past them a call is refused.
namespace limits {
constexpr long degree = 10000;   ///< of a polynomial that has to be expanded
constexpr long terms = 2000000;  ///< of an expanded polynomial
constexpr long depth = 1000;     ///< of the nesting of an expression
constexpr long digits = 2000000; ///< of an exact number that has to be worked out
} // namespace limits

/// Throws the std::length_error "the limit on <what> is <limit>".
[[noreturn]] void refuse(const std::string& what, long limit);

/// Holds the options, and a guest_scope, for the length of a public call. An inner scope keeps the
/// outer one's options.
class call_scope {
public:
    explicit call_scope(const options& settings);
    ~call_scope();
    call_scope(const call_scope&) = delete;
    call_scope& operator=(const call_scope&) = delete;

private:
    bool outermost_;
};

/// Bounds the effort of an attempt, which gives up once the units are spent. Effort is counted and
/// not timed, so that every run gives the same answer. A unit takes some 20 ns.
class effort_limit {
public:
    explicit effort_limit(std::uint64_t units);
    ~effort_limit();
    effort_limit(const effort_limit&) = delete;
    effort_limit& operator=(const effort_limit&) = delete;

private:
    std::uint64_t outer_end_;
};

/// About a millisecond of effort.
constexpr std::uint64_t effort_millisecond = 50000;

/// Counts effort; throws interrupted or gave_up when a budget is spent. Kernel arithmetic calls it,
/// and so must every loop that can run long without such arithmetic.
void spend(std::uint64_t units = 50);

/// Reports a step to the caller's trace.
void trace(const std::string& step);
[[nodiscard]] bool is_tracing();

} // namespace risch
