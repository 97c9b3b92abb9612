#pragma once

#include "support/budget.h"

#include <exception>
#include <functional>
#include <optional>
#include <vector>

namespace risch {

/// A row of a table of methods. run gives nothing where its precondition fails, and may give up.
template <class Result, class... Task> struct method {
    const char* name;
    std::optional<Result> (*run)(const Task&...);
    /// In milliseconds of effort, so that the methods behind it get their turn; 0 for no bound.
    std::uint64_t effort = 0;
};

/// A finding that settles a problem without a result, as divergence does. No runner catches it.
struct conclusive : std::domain_error {
    using std::domain_error::domain_error;
};

/// Runs the methods for one problem, each within its share of the effort, and remembers what
/// stopped them: a method that gives up, meets a singular value or passes a limit gives nothing.
class runner {
public:
    /// Runs one method; effort as in a table.
    template <class Work>
    auto attempt(const char* name, std::uint64_t effort, const Work& work) -> decltype(work()) {
        try {
            std::optional<effort_limit> share;
            if (effort > 0)
                share.emplace(effort * effort_millisecond);
            if (is_tracing())
                trace("trying " + std::string(name));
            auto found = work();
            if (found && is_tracing())
                trace(std::string(name) + " has a result");
            return found;
        } catch (const std::exception&) {
            note_failure(name);
            return {};
        }
    }

    template <class Result, class... Task>
    std::optional<Result> attempt(const method<Result, Task...>& row, const Task&... task) {
        return attempt(row.name, row.effort, [&] { return row.run(task...); });
    }

    /// What the methods threw, in their order.
    [[nodiscard]] const std::vector<std::exception_ptr>& failures() const { return failures_; }
    /// Why the first and the last of them gave up; empty if none did.
    [[nodiscard]] const std::string& first_reason() const { return first_reason_; }
    [[nodiscard]] const std::string& last_reason() const { return last_reason_; }

    /// Throws again if a method passed a limit on size. For a problem on which none got anywhere.
    void pass_on_refusal() const;

private:
    /// Inside a handler. Throws again what is no failure of the method alone.
    void note_failure(const char* name);

    std::vector<std::exception_ptr> failures_;
    std::exception_ptr refusal_;
    std::string first_reason_;
    std::string last_reason_;
};

/// The result of the first row of the table that has one.
template <class Table, class... Task> auto first_result(const Table& table, const Task&... task) {
    runner methods;
    for (const auto& row : table)
        if (auto found = methods.attempt(row, task...))
            return found;
    methods.pass_on_refusal();
    return decltype(methods.attempt(*std::begin(table), task...))();
}

/// The result of the work, or nothing if it gives up.
template <class Work> auto unless_given_up(const Work& work) -> decltype(work()) {
    try {
        return work();
    } catch (const gave_up&) {
        return {};
    }
}

/// The same within so many milliseconds of effort, and within the limits on size.
template <class Work>
auto within_effort(std::uint64_t effort, const Work& work) -> decltype(work()) {
    try {
        const effort_limit share(effort * effort_millisecond);
        return unless_given_up(work);
    } catch (const std::length_error&) {
        return {};
    }
}

} // namespace risch
