#pragma once

#include <string>

/// The environment variables by which the launcher speaks to the module inside ginsh, whose own
/// command line takes nothing but file names. The module removes them again.
namespace risch::shell {

/// Holds the user's own LD_PRELOAD, or is empty.
constexpr const char* preload_variable = "GINSH_RISCH_PRELOAD";

inline std::string argument_variable(std::size_t index) {
    return "GINSH_RISCH_ARGUMENT_" + std::to_string(index);
}

} // namespace risch::shell
