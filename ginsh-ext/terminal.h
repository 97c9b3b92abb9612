#pragma once

#include "input.h"

#include <memory>

namespace risch::shell {

/// The prompt. Errors do not end it, Ctrl-C cancels the running call, and a call that has worked
/// for a second shows its stage.
std::unique_ptr<input> open_terminal();

} // namespace risch::shell
