#include "support/endless.h"

#include <boost/test/unit_test.hpp>

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <thread>

namespace {

/// Bounds each wait, only so that a fault cannot hang.
constexpr std::chrono::seconds patience(60);

/// Runs ginsh-risch as the foreground job, and tells how it stops and ends. A stopped job goes on
/// after a line of input.
[[noreturn]] void control_job() {
    std::signal(SIGTTOU, SIG_IGN);
    const pid_t job = fork();
    if (job == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        setpgid(0, 0);
        tcsetpgrp(STDIN_FILENO, getpid());
        for (const int number : {SIGTTOU, SIGTSTP, SIGINT})
            std::signal(number, SIG_DFL);
        setenv("TERM", "dumb", 1);
        setenv("INPUTRC", "/dev/null", 1);
        execl(SHELL_PROGRAM, SHELL_PROGRAM, nullptr);
        _exit(127);
    }
    int status = 0;
    while (waitpid(job, &status, WUNTRACED) == job && WIFSTOPPED(status)) {
        tcsetpgrp(STDIN_FILENO, getpgrp());
        dprintf(STDOUT_FILENO, "[stopped]");
        for (char key = 0; key != '\n' && read(STDIN_FILENO, &key, 1) == 1;) {
        }
        tcsetpgrp(STDIN_FILENO, job);
        kill(job, SIGCONT);
    }
    dprintf(STDOUT_FILENO, "[ended %d]",
            WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status));
    pause();
    _exit(0);
}

/// ginsh-risch on a terminal, as a person sees it.
class seated_user {
public:
    seated_user() : controller_(forkpty(&terminal_, nullptr, nullptr, nullptr)) {
        BOOST_REQUIRE(controller_ >= 0);
        if (controller_ == 0)
            control_job();
        fcntl(terminal_, F_SETFL, O_NONBLOCK);
        read_up_to("> ");
    }

    ~seated_user() {
        kill(controller_, SIGKILL);
        waitpid(controller_, nullptr, 0);
        close(terminal_);
    }

    void send_signal(int number) const {
        const pid_t job = tcgetpgrp(terminal_);
        BOOST_REQUIRE(job > 0 && kill(job, number) == 0);
    }

    void resize(unsigned short columns) const {
        const winsize window{24, columns, 0, 0};
        BOOST_REQUIRE(ioctl(terminal_, TIOCSWINSZ, &window) == 0);
    }

    [[nodiscard]] bool has_usual_modes() const {
        termios modes{};
        return tcgetattr(terminal_, &modes) == 0 &&
               (modes.c_lflag & (ECHO | ICANON)) == (ECHO | ICANON);
    }

    void type(const std::string& keys) const {
        BOOST_REQUIRE(write(terminal_, keys.data(), keys.size()) ==
                      static_cast<ssize_t>(keys.size()));
    }

    /// What was shown before the text.
    std::string read_up_to(const std::string& text) {
        const auto deadline = std::chrono::steady_clock::now() + patience;
        while (shown_.find(text) == std::string::npos) {
            BOOST_REQUIRE_MESSAGE(std::chrono::steady_clock::now() < deadline,
                                  "no '" << text << "' in: " << shown_);
            pollfd waiting{terminal_, POLLIN, 0};
            std::array<char, 256> block{};
            if (poll(&waiting, 1, 1000) != 1)
                continue;
            const ssize_t count = read(terminal_, block.data(), block.size());
            if (count < 0 && errno == EAGAIN) // Ctrl-C discards output
                continue;
            BOOST_REQUIRE_MESSAGE(count > 0, "the terminal is closed after: " << shown_);
            shown_.append(block.data(), count);
        }
        std::string before = shown_.substr(0, shown_.find(text));
        shown_.erase(0, before.size() + text.size());
        return before;
    }

    std::string reply_to(const std::string& line) {
        type(line + "\n");
        read_up_to("\n");
        return read_up_to("\r\n> ");
    }

    void press_control_c() {
        type("\x03");
        read_up_to("^C");
        read_up_to("> ");
    }

private:
    int terminal_ = -1;
    pid_t controller_;
    std::string shown_;
};

} // namespace

BOOST_AUTO_TEST_SUITE(prompt)

BOOST_FIXTURE_TEST_CASE(an_error_drops_the_rest_of_its_line, seated_user) {
    BOOST_CHECK_EQUAL(reply_to("a=2;"), "2");
    for (const char* line :
         {"1/0+5;", "a=log(0)-3; 4;", "a=1+; 4;", "1/0<5;", "a=(1 2)", "a=f(1)"}) {
        std::string reply = reply_to(line);
        reply = reply.substr(0, reply.find("\nhint: "));
        BOOST_CHECK_MESSAGE(reply.size() > 5 && reply.find('\n') == std::string::npos, reply);
        BOOST_CHECK_EQUAL(reply_to("a;"), "2");
    }
}

BOOST_FIXTURE_TEST_CASE(control_c_at_the_prompt_drops_the_statement, seated_user) {
    type("100+\n");
    read_up_to("> ");
    type("200+");
    read_up_to("200+");
    press_control_c();
    BOOST_CHECK_EQUAL(reply_to("3;"), "3");
}

BOOST_FIXTURE_TEST_CASE(control_c_is_heard_at_any_moment_of_the_echo, seated_user) {
    for (int round = 0; round < 400; ++round) {
        type("1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+");
        if (round % 2 == 0)
            read_up_to("1+");
        std::this_thread::sleep_for(std::chrono::microseconds(round % 25 * 10));
        press_control_c();
        BOOST_REQUIRE_EQUAL(reply_to("3;"), "3");
    }
}

BOOST_FIXTURE_TEST_CASE(control_c_ends_a_search_a_key_sequence_and_a_paste, seated_user) {
    BOOST_CHECK_EQUAL(reply_to("100;"), "100");
    for (const char* unfinished : {"\02210", "\033", "\033[", "\0334", "\x16", "\033[200~5+"}) {
        type("200+");
        read_up_to("200+");
        type(unfinished);
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
        press_control_c();
        BOOST_CHECK_EQUAL(reply_to("3;"), "3");
    }
}

BOOST_FIXTURE_TEST_CASE(history_holds_the_lines_that_ran, seated_user) {
    BOOST_CHECK_EQUAL(reply_to("6*7;"), "42");
    type("5;");
    read_up_to("5;");
    press_control_c();
    BOOST_CHECK_EQUAL(reply_to("\033[A"), "42");
}

BOOST_FIXTURE_TEST_CASE(tab_completes_a_name, seated_user) {
    BOOST_CHECK_EQUAL(reply_to("risch_integ\tcos(x),x);"), "sin(x)");
}

BOOST_FIXTURE_TEST_CASE(lines_may_be_typed_ahead_or_pasted, seated_user) {
    type("a=6:\nb=a*\n7:\nb*1000+1;\n");
    read_up_to("42001\r\n> ");
    type("\033[200~c=b+1:\nc*1000+1;\033[201~\n");
    read_up_to("43001\r\n> ");
    BOOST_CHECK_EQUAL(reply_to("c-a;"), "37");
}

BOOST_FIXTURE_TEST_CASE(a_resize_keeps_the_line, seated_user) {
    type("40+");
    read_up_to("40+");
    resize(50);
    read_up_to("> 40+");
    BOOST_CHECK_EQUAL(reply_to("2;"), "42");
}

BOOST_FIXTURE_TEST_CASE(control_z_gives_the_terminal_back_and_keeps_the_line, seated_user) {
    type("40+");
    read_up_to("40+");
    type("\x1a");
    read_up_to("[stopped]");
    BOOST_CHECK(has_usual_modes());
    type("\n");
    read_up_to("> 40+");
    BOOST_CHECK(!has_usual_modes());
    BOOST_CHECK_EQUAL(reply_to("2;"), "42");
}

BOOST_FIXTURE_TEST_CASE(control_d_ends_the_shell, seated_user) {
    type("\x04");
    read_up_to("[ended ");
    BOOST_CHECK_EQUAL(read_up_to("]"), "0");
    BOOST_CHECK(has_usual_modes());
}

BOOST_FIXTURE_TEST_CASE(a_fatal_signal_gives_the_terminal_back, seated_user) {
    send_signal(SIGTERM);
    read_up_to("[ended ");
    BOOST_CHECK_EQUAL(read_up_to("]"), std::to_string(-SIGTERM));
    BOOST_CHECK(has_usual_modes());
}

BOOST_FIXTURE_TEST_CASE(a_long_integral_shows_its_stage_and_yields_to_control_c, seated_user) {
    BOOST_CHECK_EQUAL(reply_to("risch_time_limit(3600): F=7;"), "7");
    type("F=risch_integrate(" + std::string(risch::testing::endless_integrand) + ",x);\n");
    read_up_to(" s, Ctrl-C cancels] ");
    type("\x03");
    read_up_to("interrupted");
    read_up_to("> ");
    BOOST_CHECK_EQUAL(reply_to("F;"), "7");
    BOOST_CHECK_EQUAL(reply_to("risch_integrate(cos(x),x);"), "sin(x)");
}

BOOST_AUTO_TEST_SUITE_END()
