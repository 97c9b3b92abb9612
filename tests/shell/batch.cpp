#include "support/endless.h"
#include "support/process.h"

#include <boost/test/unit_test.hpp>

#include <sstream>

using namespace risch::testing;
using namespace std::string_literals;

namespace {

/// Standard output alone, of a command of bash in which $0 is the shell and $1 a scratch folder.
finished_process in_bash(const std::string& command, const std::string& input = "") {
    const scratch_folder folder;
    return run({"bash", "-c", "exec 2>/dev/null; " + command, SHELL_PROGRAM, folder.path("")},
               input);
}

/// A line, and how its reply begins.
struct answered_line {
    std::string line;
    std::string reply;
};

void check_batch(const std::string& command, const std::vector<answered_line>& lines, int status) {
    std::string input;
    for (const answered_line& entry : lines)
        input.append(entry.line).append("\n");
    const finished_process batch = in_bash(command, input);
    BOOST_CHECK_EQUAL(batch.status, status);
    std::istringstream output(batch.output);
    std::string reply;
    for (const answered_line& entry : lines) {
        BOOST_REQUIRE_MESSAGE(std::getline(output, reply), "no reply to " << entry.line);
        BOOST_CHECK_MESSAGE((reply + '\n').rfind(entry.reply, 0) == 0,
                            entry.line << " gives " << reply);
    }
    BOOST_CHECK(!std::getline(output, reply));
}

constexpr const char* plain_batch = R"("$0" --batch --time-limit 600)";

/// GiNaC takes minutes for it, and cannot be stopped.
constexpr const char* endless_step = "evalf(Li({2,3,2,3,2},{1,-1,1,-1,1}))";

} // namespace

BOOST_AUTO_TEST_SUITE(batch)

BOOST_AUTO_TEST_CASE(each_line_has_its_status_conditions_and_reason) {
    check_batch(
        plain_batch,
        {{"risch_integrate(cos(x),x)", "solved\tsin(x)\t\t\n"},
         {"", "\n"},
         {"# a comment", "\n"},
         {"  // another", "\n"},
         {"a*risch_integrate(cos(a*x),x)/sin(a*x); // one", "solved\t1\ta!=0\t\n"},
         {"risch_integrate(1/x,x,1,a):", "solved\t\tx!=0 for x from 1 to a"},
         {"risch_elementary(exp(x^2),x)", "impossible\tnonelementary_integral(exp(x^2),x)\t\tthe "},
         {"rde_solve(2*x,1,x)", "impossible\t{}\t\tno function"},
         {"risch_integrate(exp(a*x),x,0,Infinity):", "undecided\t\t\tconvergence depends"},
         {"nops(eval_integ(integral(x,0,1,unspecified(f,x))))", "undecided\t4\t\t"},
         {"evalf(integral(x,0,1,unspecified(f,x)))", "undecided\tintegral("},
         {"risch_why(exp(a*x),x,0,Infinity)", "undecided\tundecided: "},
         {"risch_integrate(1/x,x,0,1)", "divergent\t\t\tthe integral diverges at x = 0\n"},
         {"evalf(integral(x,0,1,1/x))", "divergent\t\t\t"},
         {"principal_value(1/x^2,x,-1,1)", "divergent\t\t\t"},
         {"1; 2: print_latex(Pi)", "solved\t1\\n\\\\pi\t\t\n"}},
        0);
}

BOOST_AUTO_TEST_CASE(an_error_spoils_only_its_line) {
    std::vector<answered_line> lines;
    for (const std::string& error :
         {"1+"s, "sin(x"s, "x)"s, "{[("s, "/* open"s, "'x"s, "?"s, "quit"s, "1; exit;"s, "!echo"s,
          "1; 1/0+5; 2"s, "ln(x)"s, "\u03B1"s, "\xFF"s, std::string(500, '(')}) {
        lines.push_back({error, "error\t\t\t"});
        lines.push_back({"6*7", "solved\t42\t\t\n"});
    }
    check_batch(plain_batch, lines, 3);
}

BOOST_AUTO_TEST_CASE(lines_share_the_prelude_and_nothing_else) {
    check_batch(R"(printf 'a = 2;\n!echo noise\nquit;\na = 9;' >"$1/p"
                   "$0" --prelude "$1/p" -e 'b = a+1' --batch)",
                {{"a*b", "solved\t6\t"},
                 {"%", "solved\t3\t"},
                 {"a = 5: c = 7: Digits = 40: a", "solved\t5\t"},
                 {"{a,c,Digits}", "solved\t{2,c,17}\t"},
                 {"unassign('a')", "solved\ta\t"},
                 {"a*conjugate(z)", "solved\t2*conjugate(z)\t"},
                 {"real_symbols; conjugate(z)", "solved\tz\t"},
                 {"conjugate(w)", "solved\tconjugate(w)\t"},
                 {"risch_time_limit(1.0E-9):", "solved\t"},
                 {"risch_integrate(1/(x^3+2),x):", "solved\t"}},
                0);
}

BOOST_AUTO_TEST_CASE(the_time_limit_stops_our_calls_and_those_of_ginsh) {
    check_batch(plain_batch,
                {{"risch_time_limit(1/20): risch_integrate("s + endless_integrand + ",x):",
                  "undecided\t\t\tthe time limit"},
                 {"risch_time_limit(1/20): Digits = 3000: "s + endless_step,
                  "undecided\t\t\tthe time limit was reached\n"},
                 {"1", "solved\t1\t"}},
                0);
}

BOOST_AUTO_TEST_CASE(a_line_that_wants_too_much_memory_is_an_error) {
    check_batch("ulimit -v 1000000; "s + plain_batch,
                {{"expand((a+b+c+d+f+g)^300)", "error\t\t\tout of memory\n"}, {"1", "solved\t1\t"}},
                3);
}

BOOST_AUTO_TEST_CASE(replies_come_at_once_and_outlive_the_worker) {
    const auto shell = in_bash(R"(
        coproc { exec "$0" --batch --time-limit 600 -e 'Digits = 3000'; }
        batch=$COPROC_PID
        ask() { echo "$1" >&"${COPROC[1]}"; }
        hear() { read -r -t 600 reply <&"${COPROC[0]}" && echo "${reply%,*}"; }
        find_worker() { read -r worker </proc/$batch/task/$batch/children; }
        state() { cut -d' ' -f3 /proc/$worker/stat; }
        await() { for _ in {1..60000}; do [[ $(state) == "$1" ]] && break; sleep 0.01; done; }
        ask 1; hear; find_worker; kill -KILL $worker; await Z
        ask 2; hear; find_worker; await S
        ask ')"s + endless_step +
                               R"('; await R; kill -KILL $worker; hear
        ask 3; hear)");
    BOOST_CHECK_EQUAL(
        shell.output,
        "solved\t1\nsolved\t2\nerror\t\t\tthe worker ended by signal 9 (Killed)\nsolved\t3\n");
}

BOOST_AUTO_TEST_CASE(files_are_read_in_order_however_they_were_saved) {
    const scratch_folder folder;
    const auto shell = run({SHELL_PROGRAM,
                            folder.write("a", "\xEF\xBB\xBF"
                                              "1\r\n\r\n2\u00B3"),
                            "-", "--batch",
                            folder.write("b", "\xFF\xFE"
                                              "3\0\r\0\n\0"s)},
                           "4");
    BOOST_CHECK_EQUAL(shell.output,
                      "solved\t1\t\t\n\nsolved\t8\t\t\nsolved\t4\t\t\nsolved\t3\t\t\n");
}

BOOST_AUTO_TEST_CASE(hints_name_the_line_and_come_once) {
    const auto shell = in_bash(R"("$0" --batch -e 'e = 2:' 2>&1 >/dev/null)",
                               "e^x\npi = 3\npi\npi\nln(x)\nln(y)\n");
    BOOST_CHECK_EQUAL(shell.output,
                      "<stdin>:3: hint: pi is an ordinary symbol here; the constant is Pi\n"
                      "<stdin>:5: hint: for ln write log(x)\n");
}

BOOST_AUTO_TEST_CASE(a_batch_that_cannot_run_says_so_by_its_status) {
    check_batch(R"("$0" --batch -e '1/0')", {}, 1);
    check_batch(R"("$0" --batch "$1/absent")", {}, 1);
    check_batch(R"("$0" --batch -i)", {}, 2);
    check_batch(R"(echo 1 | "$0" --batch >/dev/full)", {}, 1);
}

BOOST_AUTO_TEST_CASE(gnu_parallel_gives_the_same_lines) {
    std::vector<answered_line> lines;
    for (int n = 1; n <= 12; ++n) {
        lines.push_back({"risch_integrate(a,x,0," + std::to_string(n) + ")",
                         "solved\t" + std::to_string(10 * n) + "\t\t\n"});
        lines.push_back(n % 2 == 0 ? answered_line{"a = 0:", "solved\t\t"}
                                   : answered_line{"", "\n"});
    }
    const std::string command = R"(cd "$1"; echo 'a = 10;' >prelude; export PARALLEL_HOME=$PWD
        parallel --pipe -k -j 2 -N 7 -q "$0" --batch --prelude prelude)";
    check_batch(command, lines, 0);
    lines.insert(lines.begin() + 3, {"sin(", "error\t\t\tsyntax error"});
    check_batch(command, lines, 1); // the number of jobs that have failed
}

BOOST_AUTO_TEST_SUITE_END()
