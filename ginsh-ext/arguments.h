#pragma once

#include <string>
#include <vector>

namespace risch::shell {

struct script_source {
    enum class kind { file, statements, standard_input };
    kind origin;
    std::string text; ///< the path or the statements
};

struct command_line {
    std::vector<script_source> scripts;
    std::vector<script_source> batch; ///< the calls that follow the scripts, if this is a batch
    bool interactive = false;         ///< the prompt follows the scripts
    bool hints = true;
};

/// Takes over what the launcher was given, restores the environment, and sets the session's
/// options. Exits after --help, --version and a mistake.
command_line take_command_line();

} // namespace risch::shell
