#include "batch/batch.h"

#include "batch/reply.h"
#include "batch/worker.h"
#include "script.h"
#include "tokens.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <iostream>
#include <system_error>
#include <utility>

namespace risch::shell {
namespace {

constexpr int some_error_status = 3;

/// Whether a line with this token may change what a later one gives, or depends on an earlier one.
bool touches_state(const token& t) {
    return t.is("= % unassign real_symbols complex_symbols risch_time_limit risch_trace "
                "risch_memory_limit risch_readable");
}

std::string reply_to_death(int status) {
    if (WIFEXITED(status) && WEXITSTATUS(status) == out_of_time_status)
        return failure_line(verdict::undecided, "the time limit was reached");
    if (WIFEXITED(status))
        return failure_line(verdict::error,
                            "the worker ended with status " + std::to_string(WEXITSTATUS(status)));
    const int number = WTERMSIG(status);
    return failure_line(
        verdict::error,
        "the worker ended by signal " + std::to_string(number) + " (" + strsignal(number) + ")" +
            (number == SIGKILL || number == SIGABRT ? ", perhaps out of memory" : ""));
}

/// The process that computes the lines. One serves many, since a new one starts with cold caches.
class worker_process {
public:
    /// The reply. In a new worker this returns too, with nothing, and take_input has its input.
    std::string answer(const std::string& line) {
        if (id_ != 0 && !write_all(socket_, line + '\n')) // it has died between two lines
            stop();
        if (id_ == 0) {
            start();
            if (input_)
                return "";
            static_cast<void>(write_all(socket_, line + '\n')); // else its death is the reply
        }
        const std::optional<std::string> text = receive();
        const std::optional<std::string> mark = receive();
        if (mark == worker_goes_on)
            return text.value_or("") + '\n';
        const int status = stop();
        return mark == worker_ends ? text.value_or("") + '\n' : reply_to_death(status);
    }

    /// The status with which it ends.
    int stop() {
        int status = 0;
        if (id_ == 0)
            return status;
        close(socket_);
        while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
        }
        id_ = 0;
        return status;
    }

    std::unique_ptr<input> take_input() { return std::move(input_); }

private:
    void start() {
        std::array<int, 2> ends{};
        if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) < 0)
            throw std::system_error(errno, std::generic_category(), "cannot start a worker");
        const pid_t parent = getpid();
        const pid_t child = fork();
        const int error = errno;
        close(ends[child == 0 ? 0 : 1]);
        if (child < 0) {
            close(ends[0]);
            throw std::system_error(error, std::generic_category(), "cannot start a worker");
        }
        if (child == 0) {
            prctl(PR_SET_PDEATHSIG, SIGKILL);
            if (getppid() != parent)
                std::_Exit(1);
            input_ = open_worker_input(ends[1]);
            return;
        }
        id_ = child;
        socket_ = ends[0];
        replies_ = line_reader(socket_);
    }

    std::optional<std::string> receive() {
        try {
            return replies_.next();
        } catch (const std::system_error&) { // it has died before it read the line
            return std::nullopt;
        }
    }

    pid_t id_ = 0;
    int socket_ = -1;
    line_reader replies_{-1};
    std::unique_ptr<input> input_;
};

class batch {
public:
    batch(int output, advisor& hints) : output_(output), hints_(hints) {}

    /// Nothing at the end of the lines; in a new worker, its input.
    std::unique_ptr<input> run(source_lines& lines) {
        while (const std::optional<std::string> line = lines.next()) {
            const std::string text = reply_to(*line, lines);
            if (std::unique_ptr<input> inside = worker_.take_input())
                return inside;
            write_reply(text, lines);
            if (const std::string error = error_in(text); !error.empty()) {
                has_errors_ = true;
                for (const std::string& hint : hints_.explain(error))
                    lines.show(hint);
            }
        }
        return nullptr;
    }

    [[noreturn]] void finish() {
        worker_.stop();
        std::_Exit(has_errors_ ? some_error_status : 0);
    }

private:
    /// A reader that has left ends the batch in silence, as it ends any filter.
    void write_reply(const std::string& text, const source_lines& lines) const {
        if (write_all(output_, text))
            return;
        const int error = errno;
        if (error == EPIPE) {
            std::signal(SIGPIPE, SIG_DFL);
            std::raise(SIGPIPE);
        }
        lines.stop(std::string("cannot write the result: ") + std::strerror(error));
    }

    std::string reply_to(const std::string& raw, const source_lines& lines) {
        hints_.drop_statement();
        hints_.forget_recent_names();
        try {
            const std::string line = plain_line(raw);
            if (line.find_first_not_of(" \t;:") == std::string::npos)
                return "\n";
            const token_list tokens(line);
            if (line[0] == '!')
                return failure_line(verdict::error, "a line of a batch runs no shell command");
            if (std::any_of(tokens.begin(), tokens.end(), is_quit))
                return failure_line(verdict::error, "a line cannot quit a batch");
            for (const std::string& hint : hints_.hear(line + ";\n"))
                lines.show(hint);
            return computed(line, std::any_of(tokens.begin(), tokens.end(), touches_state));
        } catch (const std::exception& error) {
            worker_.stop();
            return failure_line(verdict::error, error.what());
        }
    }

    std::string computed(const std::string& line, bool needs_own_worker) {
        if (needs_own_worker)
            worker_.stop();
        std::string text = worker_.answer(line);
        if (needs_own_worker)
            worker_.stop();
        return text;
    }

    int output_;
    advisor& hints_;
    worker_process worker_;
    bool has_errors_ = false;
};

} // namespace

int reserve_output() {
    const int output = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
    return output;
}

std::unique_ptr<input> run_batch(const std::vector<script_source>& sources, int output,
                                 advisor& hints) {
    std::signal(SIGCHLD, SIG_DFL); // if it is ignored, a worker's status is lost
    std::signal(SIGPIPE, SIG_IGN); // a dead worker must not end the batch
    hints.share_names();
    batch work(output, hints);
    for (const script_source& source : sources) {
        source_lines lines(source);
        if (std::unique_ptr<input> inside = work.run(lines)) {
            hints.silence();
            return inside;
        }
    }
    work.finish();
}

} // namespace risch::shell
