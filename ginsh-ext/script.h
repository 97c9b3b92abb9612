#pragma once

#include "arguments.h"
#include "input.h"

#include <memory>

namespace risch::shell {

/// The lines of a script. Its first error ends the process with status 1, naming the line.
std::unique_ptr<input> open_script(const script_source& source);

} // namespace risch::shell
