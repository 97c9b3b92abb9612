// Each released option and exit status of ginsh-risch.
#include "support/process.h"

#include <boost/test/unit_test.hpp>

using namespace risch::testing;

namespace {

void check_run(std::vector<std::string> arguments, const std::string& input, int status,
               const std::string& text) {
    arguments.insert(arguments.begin(), SHELL_PROGRAM);
    const auto shell = run(arguments, input);
    BOOST_CHECK_MESSAGE(shell.status == status && shell.output.find(text) != std::string::npos,
                        arguments.back()
                            << " ends with " << shell.status << " after: " << shell.output);
}

} // namespace

BOOST_AUTO_TEST_CASE(options_of_the_shell) {
    check_run({}, "6*7;", 0, "42");
    check_run({"-e", "a=6:", "-", "-e", "a*b;"}, "b=7:", 0, "42");
    check_run({"--", "/dev/stdin"}, "6*7;", 0, "42");
    for (const char* interactive : {"-i", "--interactive"})
        check_run({"-e", "a=6:", interactive}, "1/0;\na*7;\n", 0, "42");
    check_run({"--time-limit", "60"}, "risch_integrate(cos(x),x);", 0, "sin(x)");
    check_run({"--time-limit=60"}, "risch_integrate(cos(x),x);", 0, "sin(x)");
    check_run({"--trace"}, "risch_integrate(log(x),x):", 0, "log(x)");
    for (const char* help : {"-h", "--help"})
        check_run({help}, "", 0, "Usage: ginsh-risch");
    check_run({"--version"}, "", 0, "ginsh-risch ");
    check_run({"-e", "1/0;"}, "", 1, "-e:1: ");
    check_run({"--no-such-option"}, "", 2, "--no-such-option");
}
