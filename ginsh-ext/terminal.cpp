#include "terminal.h"

#include "line_editor.h"

#include <ginac-risch/calls.h>

#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <iostream>
#include <system_error>
#include <utility>

namespace risch::shell {
namespace {

using clock = std::chrono::steady_clock;

constexpr const char* greeting =
    "ginsh-risch " VERSION ": GiNaC's shell ginsh with symbolic integration. No warranty.\n"
    "Try  risch_integrate(x*exp(x),x);  or  risch_help(all);  Leave with  quit\n";

/// The presses of Ctrl-C that no call has noticed yet.
std::atomic<int> unheard_interrupts;

/// GiNaC's own routines cannot be cancelled, so a third unheard Ctrl-C ends the shell.
void on_interrupt(int number) {
    constexpr std::string_view warning = "\nthis step cannot be cancelled; Ctrl-C again to quit\n";
    const int presses = ++unheard_interrupts;
    if (presses == 2 && write(STDERR_FILENO, warning.data(), warning.size()) >= 0)
        return;
    if (presses >= 2) {
        std::signal(number, SIG_DFL);
        std::raise(number);
    }
}

/// A terminal that does not echo is driven by a program, which needs no prompt and no editing.
bool is_interactive() {
    termios modes{};
    return tcgetattr(STDIN_FILENO, &modes) == 0 && (modes.c_lflag & ECHO) != 0;
}

/// Shows the stage on a line of its own, which the next output of the shell overwrites.
void show_stage(const std::string& stage, long seconds) {
    winsize window{};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    const std::string line = "[" + std::to_string(seconds) + " s, Ctrl-C cancels] " + stage;
    std::clog << '\r' << line.substr(0, window.ws_col > 0 ? window.ws_col - 1 : 79) << "\033[K\r"
              << std::flush;
}

/// Passes output on, after erasing the line that shows the stage.
class erasing_buffer : public std::streambuf {
public:
    explicit erasing_buffer(std::streambuf* target) : target_(target) {}

    void mark_shown() { shown_ = true; }
    void erase() {
        if (std::exchange(shown_, false))
            std::clog << "\r\033[K" << std::flush;
    }
    [[nodiscard]] std::streambuf* target() const { return target_; }

protected:
    int overflow(int c) override {
        erase();
        return c == EOF ? 0 : target_->sputc(static_cast<char>(c));
    }
    int sync() override { return target_->pubsync(); }

private:
    std::streambuf* target_;
    bool shown_ = false;
};

class terminal : public input {
public:
    terminal() : output_(std::cout.rdbuf()) {
        struct sigaction action {};
        action.sa_handler = on_interrupt;
        action.sa_flags = SA_RESTART;
        sigaction(SIGINT, &action, nullptr);
        session_options().cancelled = [this] { return poll(); };
        if (is_interactive_)
            std::cout << greeting << std::flush;
        if (shows_stages_)
            std::cout.rdbuf(&output_);
    }

    ~terminal() override { std::cout.rdbuf(output_.target()); }

    std::optional<std::string> next_line() override {
        output_.erase();
        std::optional<std::string> line = is_interactive_ ? edited_line() : unedited_line();
        start_ = clock::now();
        next_display_ = start_ + std::chrono::seconds(1);
        stage_.clear();
        return line;
    }

    bool drops_open_statement() override { return std::exchange(was_interrupted_, false); }

    void show(const std::string& message) override {
        output_.erase();
        std::clog << message << std::endl;
    }

    void fail() override {}

    [[nodiscard]] bool is_interrupted() const override {
        return cancelled_ || unheard_interrupts > 0;
    }

private:
    /// Listens to the trace, unless the user does.
    void follow_stages() {
        if (shows_stages_ && !session_options().trace)
            session_options().trace = [this](const std::string& step) { stage_ = step; };
    }

    void acknowledge_interrupt() {
        was_interrupted_ = unheard_interrupts.exchange(0) > 0 || cancelled_;
        cancelled_ = false;
        if (was_interrupted_)
            std::clog << "interrupted" << std::endl;
    }

    std::optional<std::string> edited_line() {
        follow_stages();
        if (!pasted_ || is_interrupted())
            pasted_ = edited_text();
        const std::size_t end = pasted_ ? pasted_->find('\n') : std::string::npos;
        if (end == std::string::npos)
            return std::exchange(pasted_, std::nullopt);
        std::string line = pasted_->substr(0, end);
        pasted_->erase(0, end + 1);
        return line;
    }

    /// It has several lines if they were pasted.
    std::optional<std::string> edited_text() {
        std::optional<line_editor> editor;
        try {
            editor.emplace();
        } catch (const std::system_error&) {
            return unedited_line();
        }
        acknowledge_interrupt();
        std::optional<std::string> line = editor->read_line("> ");
        was_interrupted_ = was_interrupted_ || editor->has_restarted();
        if (!line)
            std::cout << std::endl;
        return line;
    }

    std::optional<std::string> unedited_line() {
        acknowledge_interrupt();
        std::optional<std::string> line = lines_.next();
        unheard_interrupts = 0;
        return line;
    }

    bool poll() {
        cancelled_ = unheard_interrupts.exchange(0) > 0 || cancelled_;
        if (!stage_.empty() && clock::now() >= next_display_) {
            const auto elapsed = clock::now() - start_;
            show_stage(stage_, std::chrono::duration_cast<std::chrono::seconds>(elapsed).count());
            output_.mark_shown();
            next_display_ = clock::now() + std::chrono::milliseconds(200);
        }
        return cancelled_;
    }

    bool is_interactive_ = is_interactive();
    bool shows_stages_ = is_interactive_ && isatty(STDERR_FILENO) != 0;
    line_reader lines_{STDIN_FILENO};
    erasing_buffer output_;
    std::optional<std::string> pasted_; ///< the lines of a paste that have not run yet
    bool cancelled_ = false;
    bool was_interrupted_ = false; ///< by a Ctrl-C before the last line
    std::string stage_;
    clock::time_point start_;
    clock::time_point next_display_;
};

} // namespace

std::unique_ptr<input> open_terminal() {
    return std::make_unique<terminal>();
}

} // namespace risch::shell
