#pragma once

#include "definite/task.h"
#include "points/partition.h"

/// The table of the methods for an integrand without switches.
namespace risch::definite {

/// What the rows so far have found, from the worst to the best.
enum class progress { nothing, clumsy_value, fair_value };

/// A task, as the rows see it.
struct smooth_task {
    task& t;
    const partition& parts;
    /// Whether classical polylogarithms will not do.
    bool needs_words;
    progress so_far = progress::nothing;
    /// Whether the best value so far is free of hypergeometric functions.
    bool has_named_value = false;
};

/// The search for a change of variable skips the slow methods at first.
enum class pace { quick, slow };

/// A row as in support/runner.h. Efforts are in milliseconds, and 0 is no bound.
struct smooth_method {
    const char* name;
    std::optional<evaluation> (*run)(const smooth_task&);
    std::uint64_t effort = 0;
    pace speed = pace::quick;
    /// Whether no later row will better this value, though it holds special functions.
    bool (*is_final)(const ex& value, const task&) = nullptr;
    /// For each later row that tries to better its value.
    std::uint64_t effort_to_better = 2000;
    /// Whether no later row can do without a sign for which this one asks.
    bool (*asks_for_all)(const task&) = nullptr;
};

[[nodiscard]] const std::vector<smooth_method>& smooth_methods();

} // namespace risch::definite
