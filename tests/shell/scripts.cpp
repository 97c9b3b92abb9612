#include "support/endless.h"
#include "support/process.h"

#include <boost/test/unit_test.hpp>

using namespace risch::testing;
using namespace std::string_literals;

namespace {

std::string widened(const std::u32string& text, int bytes, bool big_endian) {
    std::string encoded;
    for (const char32_t c : text)
        for (int i = 0; i < bytes; ++i)
            encoded += static_cast<char>(c >> (8 * (big_endian ? bytes - 1 - i : i)));
    return encoded;
}

void check_ends(const finished_process& shell, int status, const std::string& part) {
    BOOST_CHECK_EQUAL(shell.status, status);
    BOOST_CHECK_MESSAGE(shell.output.find(part) != std::string::npos, shell.output);
}

} // namespace

BOOST_AUTO_TEST_SUITE(scripts)

BOOST_AUTO_TEST_CASE(saved_forms_give_the_same_results) {
    const std::u32string wide = U"\uFEFFa = 7:\r\na \u2212 9;\r\n2^3;\r\n";
    const scratch_folder folder;
    for (const std::string& script :
         {"a = 7:\na - 9;\n2^3;\n"s, "a = 7:\r\na - 9;\r\n2^3;\r\n"s, "a = 7:\ra - 9;\r2^3;\r"s,
          "\xEF\xBB\xBF# title\na = 7: a - 9;\n2^3 // no semicolon"s,
          "a\u00A0=\u20097:\na \u2013 3\u00D73;\n2\u00B3;"s, "// Gr\xF6\xDF: Latin-1\n-2;8"s,
          widened(wide, 2, false), widened(wide, 2, true), widened(wide, 4, false),
          widened(wide.substr(1), 2, false)}) {
        for (const auto& shell : {run({SHELL_PROGRAM, folder.write("my script", script)}),
                                  run({SHELL_PROGRAM}, script)}) {
            BOOST_CHECK_EQUAL(shell.output, "-2\n8\n");
            BOOST_CHECK_EQUAL(shell.status, 0);
        }
    }
}

BOOST_AUTO_TEST_CASE(sources_run_in_order_and_share_variables) {
    const scratch_folder folder;
    const auto shell =
        run({SHELL_PROGRAM, "-e", "a=1", folder.write("s", "a=a+1"), "-", "-e", "a*10"}, "a=a+1");
    BOOST_CHECK_EQUAL(shell.output, "1\n2\n3\n30\n");
}

BOOST_AUTO_TEST_CASE(the_first_error_ends_a_script_and_names_its_line) {
    for (const std::string error : {"1/0+5;", "1+;", "a=log(0)-3;", "nothing(x);", "\u03B1;"}) {
        const auto shell = run({SHELL_PROGRAM}, "1;\n\n" + error + "\n777;\n");
        check_ends(shell, 1, "1\n<stdin>:3: ");
        BOOST_CHECK_EQUAL(std::count(shell.output.begin(), shell.output.end(), '\n'), 2);
    }
    check_ends(run({SHELL_PROGRAM, "-e", "sin(x"}), 1, "-e:1: syntax error");
    check_ends(run({SHELL_PROGRAM}, std::string(500, '(')), 1, "nesting");
}

BOOST_AUTO_TEST_CASE(mistakes_on_the_command_line_are_named) {
    const scratch_folder folder;
    check_ends(run({SHELL_PROGRAM, folder.path("absent")}), 1, "absent: No such file");
    check_ends(run({SHELL_PROGRAM, folder.path("")}), 1, "Is a directory");
    check_ends(run({SHELL_PROGRAM, "--fast"}), 2, "unknown option --fast");
    check_ends(run({SHELL_PROGRAM, "-e"}), 2, "-e needs a value");
    check_ends(run({SHELL_PROGRAM, "--time-limit", "soon"}), 2, "positive number");
}

BOOST_AUTO_TEST_CASE(help_and_version) {
    check_ends(run({SHELL_PROGRAM, "--help"}), 0, "Usage: ginsh-risch");
    check_ends(run({SHELL_PROGRAM, "--version"}), 0, "ginsh-risch 1.");
    check_ends(run({SHELL_PROGRAM}, "?risch_why\n"), 0, "risch_why(f,x)");
    check_ends(run({SHELL_PROGRAM}, "?sin\n"), 0, "sine function");
}

BOOST_AUTO_TEST_CASE(the_time_limit_and_the_trace_can_be_set) {
    const std::string why = "risch_why("s + endless_integrand + ",x);";
    check_ends(run({SHELL_PROGRAM, "--time-limit=0.05", "-e", why}), 0, "the time limit");
    check_ends(run({SHELL_PROGRAM}, "risch_time_limit(1/20):" + why), 0, "the time limit");
    const std::string quiet = "risch_integrate(log(x),x):";
    check_ends(run({SHELL_PROGRAM, "--trace"}, quiet), 0, "log(x)");
    check_ends(run({SHELL_PROGRAM}, "risch_trace(1):" + quiet), 0, "log(x)");
    BOOST_CHECK_EQUAL(run({SHELL_PROGRAM, "--trace"}, "risch_trace(0):" + quiet).output, "");
}

BOOST_AUTO_TEST_CASE(commands_run_without_the_preload) {
    const auto shell =
        run({SHELL_PROGRAM, "-e", "1;\n!env | grep -c -e ^LD_PRELOAD=.*risch -e ^GINSH_RISCH\n2;"});
    BOOST_CHECK_EQUAL(shell.output, "1\n0\n2\n");
}

BOOST_AUTO_TEST_SUITE_END()
