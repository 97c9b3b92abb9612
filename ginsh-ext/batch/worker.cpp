#include "batch/worker.h"

#include "batch/reply.h"
#include "tokens.h"

#include <ginac-risch/calls.h>

#include <sys/time.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <iostream>
#include <utility>

namespace risch::shell {
namespace {

constexpr long ticks_a_second = 10;
std::atomic<long> ticks_of_line;

/// Our calls end within twice the time limit plus half a second, but ginsh's own cannot be stopped.
/// The limit is read each time, since the line may set it.
void on_tick(int /*number*/) {
    const double allowance = 2 * session_options().time_limit.count() + 1;
    if (static_cast<double>(++ticks_of_line) > allowance * ticks_a_second)
        std::_Exit(out_of_time_status);
}

void run_clock(bool running) {
    const timeval tick{0, running ? 1000000 / ticks_a_second : 0};
    const itimerval timer{tick, tick};
    ticks_of_line = 0;
    setitimer(ITIMER_REAL, &timer, nullptr);
}

bool tells_of_divergence(const std::string& text) {
    return text.rfind("the integral diverges", 0) == 0 ||
           text.rfind("the principal value does not exist", 0) == 0;
}

/// A call that stays unevaluated runs again whenever its expression is rebuilt, and says the same.
void add_once(std::string& field, const char* separator, const std::string& text) {
    if (!text.empty() &&
        (separator + field + separator).find(separator + text + separator) == std::string::npos)
        field.append(field.empty() ? "" : separator).append(text);
}

/// As a stream buffer it receives what ginsh prints.
class worker_input : public input, private std::streambuf {
public:
    explicit worker_input(int socket) : socket_(socket), lines_(socket) {
        struct sigaction action {};
        action.sa_handler = on_tick;
        action.sa_flags = SA_RESTART;
        sigaction(SIGALRM, &action, nullptr);
        sigset_t ticks;
        sigemptyset(&ticks);
        sigaddset(&ticks, SIGALRM);
        sigprocmask(SIG_UNBLOCK, &ticks, nullptr);
        std::cout.rdbuf(this);
        session_notes() = [this](const std::string& note) { take_note(note); };
        detail::session_outcomes() = [this](const detail::outcome& call) { take_outcome(call); };
    }

    std::optional<std::string> next_line() override {
        if (std::exchange(lacks_semicolon_, false))
            return ";";
        if (is_busy_) {
            finish_result();
            send(worker_goes_on);
        }
        std::optional<std::string> line = lines_.next();
        if (!line)
            std::_Exit(0);
        reply_ = {};
        has_outcome_ = false;
        is_busy_ = lacks_semicolon_ = true;
        run_clock(true);
        return line;
    }

    void show(const std::string& error) override {
        reply_.status = tells_of_divergence(error) ? verdict::divergent : verdict::error;
        std::string().swap(reply_.result);
        reply_.reason = error == std::bad_alloc().what() ? "out of memory" : error;
    }

    void fail() override {
        send(worker_ends);
        std::_Exit(0);
    }

private:
    std::streamsize xsputn(const char* text, std::streamsize count) override {
        try {
            reply_.result.append(text, count);
        } catch (
            const std::bad_alloc& error) { // the stream would hide it, and cut the result short
            show(error.what());
            fail();
        }
        return count;
    }

    int overflow(int c) override {
        const auto character = static_cast<char>(c);
        xsputn(&character, c == EOF ? 0 : 1);
        return 0;
    }

    void take_note(const std::string& note) {
        const std::string assumed = "assumed: ";
        if (note.rfind(assumed, 0) == 0)
            add_once(reply_.conditions, ", ", note.substr(assumed.size()));
        else
            add_once(reply_.reason, "; ", note);
    }

    void take_outcome(const detail::outcome& call) {
        has_outcome_ = true;
        reply_.status = std::max(reply_.status, call.status);
        add_once(reply_.conditions, ", ", call.conditions);
        if (call.status != verdict::solved)
            add_once(reply_.reason, "; ", call.reason);
    }

    /// A line without a call of ours may still give an integral that is left over, as from the
    /// prelude or from evalf. Output of several lines is prose.
    void finish_result() {
        std::string& result = reply_.result;
        result.erase(result.find_last_not_of('\n') + 1);
        if (has_outcome_ || result.find("integral(") == std::string::npos ||
            result.find("\n ") != std::string::npos)
            return;
        const token_list tokens(result);
        if (std::any_of(tokens.begin(), tokens.end(), [](const token& t) {
                return t.is("integral unevaluated_integral nonelementary_integral");
            }))
            take_outcome({verdict::undecided, "an integral is left in the result", ""});
    }

    void send(const char* mark) const {
        run_clock(false);
        if (!write_all(socket_, reply_.line().append(mark).append("\n")))
            std::_Exit(1);
    }

    int socket_;
    line_reader lines_;
    reply reply_;
    bool has_outcome_ = false;
    bool is_busy_ = false;
    bool lacks_semicolon_ = false;
};

} // namespace

std::unique_ptr<input> open_worker_input(int socket) {
    return std::make_unique<worker_input>(socket);
}

} // namespace risch::shell
