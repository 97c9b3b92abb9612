#pragma once

#include "input.h"

#include <memory>

/// The side of a batch that computes: a copy of the shell, made after the prelude.
namespace risch::shell {

/// A worker answers each line that it receives with two: the reply, and one of these. So a reply
/// that its death has cut short is never taken for a whole one.
constexpr const char* worker_goes_on = "ready";
constexpr const char* worker_ends = "ending";

/// The exit status of a worker that has given up a line for its time.
constexpr int out_of_time_status = 124;

/// The lines that arrive at the socket. The process ends with them, and after an error.
std::unique_ptr<input> open_worker_input(int socket);

} // namespace risch::shell
