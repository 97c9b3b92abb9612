#pragma once

#include "arguments.h"
#include "hints/advisor.h"
#include "input.h"

#include <memory>

namespace risch::shell {

/// Turns standard output to standard error, so that nothing but the replies reaches it, and returns
/// the descriptor for these.
[[nodiscard]] int reserve_output();

/// Writes a reply to each line of the sources, and ends the process. The lines are computed in
/// workers, which are forked from the present state; only in a worker does this return, with its
/// input.
std::unique_ptr<input> run_batch(const std::vector<script_source>& sources, int output,
                                 advisor& hints);

} // namespace risch::shell
