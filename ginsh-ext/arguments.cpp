#include "arguments.h"

#include "handover.h"

#include <ginac-risch/calls.h>

#include <unistd.h>

#include <cstdlib>
#include <iostream>

namespace risch::shell {
namespace {

constexpr const char* usage = R"(Usage: ginsh-risch [OPTION]... [SCRIPT]...
GiNaC's shell ginsh with symbolic integration.

  -e STATEMENTS          run the statements, as if they were a script
  -i, --interactive      stay at the prompt after the scripts
  --time-limit SECONDS   how long a call may work (default 10)
  --trace                print the steps of each call on standard error
  -h, --help             show this text
  --version              show the version

Scripts run in the order given and stop at the first error; - is standard input.
With no script, statements come from standard input or the prompt.

  ginsh-risch -e 'risch_integrate(x*exp(x),x);'
  ginsh-risch -e 'risch_help(all);'
)";

[[noreturn]] void finish_with(const std::string& text) {
    std::cout << text << std::flush;
    std::_Exit(0);
}

[[noreturn]] void reject(const std::string& mistake) {
    std::cerr << "ginsh-risch: " << mistake << "\nTry 'ginsh-risch --help'.\n";
    std::_Exit(2);
}

std::vector<std::string> take_arguments() {
    const char* preload = std::getenv(preload_variable);
    if (preload != nullptr && *preload != '\0')
        setenv("LD_PRELOAD", preload, 1);
    else
        unsetenv("LD_PRELOAD");
    unsetenv(preload_variable);

    std::vector<std::string> arguments;
    while (const char* argument = std::getenv(argument_variable(arguments.size()).c_str())) {
        arguments.emplace_back(argument);
        unsetenv(argument_variable(arguments.size() - 1).c_str());
    }
    return arguments;
}

void set_time_limit(const std::string& text) {
    char* end = nullptr;
    const double seconds = std::strtod(text.c_str(), &end);
    if (*end != '\0' || !(seconds > 0))
        reject("the time limit must be a positive number of seconds, not '" + text + "'");
    session_options().time_limit = std::chrono::duration<double>(seconds);
}

} // namespace

command_line take_command_line() {
    using kind = script_source::kind;
    const std::vector<std::string> arguments = take_arguments();
    const std::string joined_time_limit = "--time-limit=";
    command_line result;
    bool options_ended = false;
    for (auto word = arguments.begin(); word != arguments.end(); ++word) {
        const auto value = [&] {
            if (word + 1 == arguments.end())
                reject(*word + " needs a value");
            return *++word;
        };
        if (*word == "-")
            result.scripts.push_back({kind::standard_input, ""});
        else if (options_ended || (*word)[0] != '-')
            result.scripts.push_back({kind::file, *word});
        else if (*word == "--")
            options_ended = true;
        else if (*word == "-e")
            result.scripts.push_back({kind::statements, value()});
        else if (*word == "-i" || *word == "--interactive")
            result.interactive = true;
        else if (*word == "--time-limit")
            set_time_limit(value());
        else if (word->rfind(joined_time_limit, 0) == 0)
            set_time_limit(word->substr(joined_time_limit.size()));
        else if (*word == "--trace")
            static_cast<void>(call("risch_trace", {1}));
        else if (*word == "-h" || *word == "--help")
            finish_with(usage);
        else if (*word == "--version")
            finish_with("ginsh-risch " VERSION " (GiNaC " GINACLIB_VERSION ")\n");
        else
            reject("unknown option " + *word);
    }
    if (result.scripts.empty() && isatty(STDIN_FILENO) != 0)
        result.interactive = true;
    if (result.scripts.empty() && !result.interactive)
        result.scripts.push_back({kind::standard_input, ""});
    return result;
}

} // namespace risch::shell
