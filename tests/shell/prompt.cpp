#include "support/endless.h"

#include <boost/test/unit_test.hpp>

#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

namespace {

/// ginsh-risch on a terminal, as a person sees it.
class seated_user {
public:
    seated_user() : shell_(forkpty(&terminal_, nullptr, nullptr, nullptr)) {
        BOOST_REQUIRE(shell_ >= 0);
        if (shell_ == 0) {
            setenv("TERM", "dumb", 1);
            execl(SHELL_PROGRAM, SHELL_PROGRAM, nullptr);
            _exit(127);
        }
        read_up_to("> ");
    }

    ~seated_user() {
        kill(shell_, SIGKILL);
        waitpid(shell_, nullptr, 0);
        close(terminal_);
    }

    void type(const std::string& keys) const {
        BOOST_REQUIRE(write(terminal_, keys.data(), keys.size()) > 0);
    }

    /// What was shown before the text. The wait is bounded only so that a fault cannot hang.
    std::string read_up_to(const std::string& text) {
        while (shown_.find(text) == std::string::npos) {
            pollfd waiting{terminal_, POLLIN, 0};
            std::array<char, 256> block{};
            const ssize_t count =
                poll(&waiting, 1, 300000) == 1 ? read(terminal_, block.data(), block.size()) : 0;
            BOOST_REQUIRE_MESSAGE(count > 0, "no '" << text << "' in: " << shown_);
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

private:
    int terminal_ = -1;
    pid_t shell_;
    std::string shown_;
};

} // namespace

BOOST_AUTO_TEST_SUITE(prompt)

BOOST_FIXTURE_TEST_CASE(an_error_drops_the_rest_of_its_line, seated_user) {
    BOOST_CHECK_EQUAL(reply_to("a=2;"), "2");
    for (const char* line :
         {"1/0+5;", "a=log(0)-3; 4;", "a=1+; 4;", "1/0<5;", "a=(1 2)", "a=f(1)"}) {
        const std::string reply = reply_to(line);
        BOOST_CHECK_MESSAGE(reply.size() > 5 && reply.find('\n') == std::string::npos, reply);
        BOOST_CHECK_EQUAL(reply_to("a;"), "2");
    }
}

BOOST_FIXTURE_TEST_CASE(control_c_at_the_prompt_drops_the_statement, seated_user) {
    type("100+\n");
    read_up_to("> ");
    type("200+");
    read_up_to("200+");
    type("\x03");
    read_up_to("> ");
    BOOST_CHECK_EQUAL(reply_to("3;"), "3");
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
