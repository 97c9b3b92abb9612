#include "arguments.h"

#include "handover.h"

#include <ginac-risch/calls.h>
#include <ginac-risch/print.h>

#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <utility>

namespace risch::shell {
namespace {

constexpr const char* usage = R"(Usage: ginsh-risch [OPTION]... [SCRIPT]...
  or:  ginsh-risch --batch [OPTION]... [FILE]...
GiNaC's shell ginsh with symbolic integration.

  -e STATEMENTS          run the statements, as if they were a script
  -i, --interactive      stay at the prompt after the scripts
  --batch                read one call a line, and write one line for each
  --prelude SCRIPT       run the script before the lines of a batch
  --time-limit SECONDS   how long a call may work (default 10)
  --trace                print the steps of each call on standard error
  --no-hints             give no hints on habits from other systems
  --ginac-output         print results as GiNaC does, such as 1/3*x^3+x^(-1)
  -h, --help             show this text
  --version              show the version

Scripts run in the order given and stop at the first error; - is standard input.
With no script, statements come from standard input or the prompt.

A batch reads the files or standard input, and goes on after an error. It writes
the status (solved, impossible, undecided, divergent or error), the result, its
conditions and the reason, between tabs. It exits with 3 if a line was an error.

  ginsh-risch -e 'risch_integrate(x*exp(x),x);'
  ginsh-risch -e 'risch_help(all);'
  parallel --pipe -k -N 100 ginsh-risch --batch < calls.txt > results.tsv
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
    std::vector<std::pair<script_source, bool>> sources; // with whether it follows no option
    command_line result;
    bool is_batch = false;
    bool options_ended = false;
    std::cout << readable;
    for (auto word = arguments.begin(); word != arguments.end(); ++word) {
        const auto value = [&] {
            if (const std::size_t sign = word->find('='); sign != std::string::npos)
                return word->substr(sign + 1);
            if (word + 1 == arguments.end())
                reject(*word + " needs a value");
            return *++word;
        };
        const std::string name = word->substr(0, word->find('='));
        if (*word == "-")
            sources.push_back({{kind::standard_input, ""}, true});
        else if (options_ended || (*word)[0] != '-')
            sources.push_back({{kind::file, *word}, true});
        else if (*word == "--")
            options_ended = true;
        else if (*word == "-e")
            sources.push_back({{kind::statements, value()}, false});
        else if (name == "--prelude")
            sources.push_back({{kind::file, value()}, false});
        else if (*word == "--batch")
            is_batch = true;
        else if (*word == "-i" || *word == "--interactive")
            result.interactive = true;
        else if (name == "--time-limit")
            set_time_limit(value());
        else if (*word == "--trace")
            static_cast<void>(call("risch_trace", {1}));
        else if (*word == "--no-hints")
            result.hints = false;
        else if (*word == "--ginac-output")
            std::cout << GiNaC::dflt;
        else if (*word == "-h" || *word == "--help")
            finish_with(usage);
        else if (*word == "--version")
            finish_with("ginsh-risch " VERSION " (GiNaC " GINACLIB_VERSION ")\n");
        else
            reject("unknown option " + *word);
    }
    if (is_batch && result.interactive)
        reject("a batch has no prompt; leave out --batch or -i");
    for (const auto& [source, is_operand] : sources)
        (is_batch && is_operand ? result.batch : result.scripts).push_back(source);
    if (!is_batch && result.scripts.empty() && isatty(STDIN_FILENO) != 0)
        result.interactive = true;
    std::vector<script_source>& main_input = is_batch ? result.batch : result.scripts;
    if (main_input.empty() && !result.interactive)
        main_input.push_back({kind::standard_input, ""});
    return result;
}

} // namespace risch::shell
