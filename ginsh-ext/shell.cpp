// The module that ginsh-risch preloads into ginsh. It changes nothing but where ginsh's input comes
// from and what follows an error: ginsh reads with fread and reports errors on std::cerr.
#include "arguments.h"
#include "batch/batch.h"
#include "hints/advisor.h"
#include "script.h"
#include "terminal.h"
#include "tokens.h"

#include <ginac-risch/calls.h>

#include <dlfcn.h>
#include <fcntl.h>
#include <strings.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <iostream>
#include <utility>

namespace risch::shell {
namespace {

/// Turns ?name into risch_help(name) where that knows the name.
std::string with_our_help(std::string line) {
    if (line.empty() || line[0] != '?')
        return line;
    const std::size_t end = end_of_word(line, 1);
    const std::string name = line.substr(1, end - 1);
    const std::vector<std::string> topics = help_topics();
    if (!std::binary_search(topics.begin(), topics.end(), name))
        return line;
    return "risch_help('" + name + "');" + line.substr(end);
}

/// Feeds ginsh one token at a time, so that after an error the rest of the line can be dropped:
/// ginsh by itself resumes in mid-statement. As a stream buffer it receives ginsh's errors.
class session : public std::streambuf {
public:
    /// ginsh must see no terminal while it starts, or it would read it by itself.
    session() : command_(take_command_line()), parked_input_(dup(STDIN_FILENO)) {
        const int nothing = open("/dev/null", O_RDONLY);
        if (nothing != STDIN_FILENO) {
            dup2(nothing, STDIN_FILENO);
            close(nothing);
        }
    }

    ~session() override { std::cerr.rdbuf(std::clog.rdbuf()); }

    std::size_t read(char* buffer, std::size_t capacity) {
        if (!std::exchange(started_, true))
            start();
        if (failed_ || (input_ && input_->is_interrupted() && !is_muted_))
            abandon_line();
        else if (at_ == line_.size() && !fetch_line())
            return 0;
        const std::size_t word = end_of_word(line_, at_) - at_;
        const std::size_t count =
            line_.copy(buffer, std::clamp<std::size_t>(word, 1, capacity), at_);
        at_ += count;
        return count;
    }

protected:
    int overflow(int c) override {
        if (c == '\n')
            complain(std::exchange(message_, ""));
        else if (c != EOF)
            message_ += static_cast<char>(c);
        return 0;
    }

private:
    void start() {
        dup2(parked_input_, STDIN_FILENO);
        close(parked_input_);
        if (!command_.batch.empty())
            batch_output_ = reserve_output();
        if (!command_.hints)
            advisor_.silence();
        std::cerr.rdbuf(this);
        session_notes() = [](const std::string& line) {
            std::cout.flush();
            std::clog << "note: " << line << std::endl;
        };
    }

    void complain(const std::string& message) {
        if (is_muted_)
            return;
        if (!input_ || strncasecmp(message.c_str(), "warning", 7) == 0) {
            std::clog << message << std::endl;
            return;
        }
        const bool is_too_deep = message.rfind("memory exhausted at", 0) == 0;
        report(is_too_deep ? "the nesting passes the limit of ginsh's parser; build the "
                             "expression in several assignments"
                           : message);
        failed_ = true;
    }

    void report(const std::string& error) {
        input_->show(error);
        for (const std::string& hint : advisor_.explain(error))
            input_->show(hint);
        input_->fail();
    }

    /// Closes the open statement unseen, by a syntax error, so that no part of it is assigned.
    void abandon_line() {
        failed_ = false;
        advisor_.drop_statement();
        mute(true);
        line_ = "\n^;\n";
        at_ = 0;
    }

    void mute(bool muted) {
        is_muted_ = muted;
        std::cout.clear(muted ? std::ios::badbit : std::ios::goodbit);
    }

    bool fetch_line() {
        mute(false);
        std::cout.flush();
        at_ = 0;
        line_.clear();
        while (line_.empty() && (input_ || open_next_input())) {
            try {
                const auto line =
                    postponed_ ? std::exchange(postponed_, std::nullopt) : input_->next_line();
                if (!line) {
                    input_.reset();
                } else if (input_->drops_open_statement()) {
                    postponed_ = line;
                    abandon_line();
                } else {
                    line_ = with_our_help(plain_line(*line));
                    line_ += '\n';
                    for (const std::string& hint : advisor_.hear(line_))
                        input_->show(hint);
                }
            } catch (const std::exception& error) {
                advisor_.drop_statement();
                report(error.what());
                abandon_line();
            }
        }
        return !line_.empty();
    }

    bool open_next_input() {
        if (next_script_ < command_.scripts.size())
            input_ = open_script(command_.scripts[next_script_++], !command_.batch.empty());
        else if (!command_.batch.empty())
            input_ = run_batch(command_.batch, batch_output_, advisor_);
        else if (std::exchange(command_.interactive, false))
            input_ = open_terminal();
        return input_ != nullptr;
    }

    command_line command_;
    int parked_input_;
    int batch_output_ = -1;
    advisor advisor_;
    bool started_ = false;
    std::size_t next_script_ = 0;
    std::unique_ptr<input> input_;
    std::optional<std::string> postponed_;
    std::string line_;
    std::size_t at_ = 0;
    std::string message_;
    bool failed_ = false;
    bool is_muted_ = false;
};

session the_session;

} // namespace
} // namespace risch::shell

extern "C" GINAC_RISCH_API std::size_t fread(void* buffer, std::size_t size, std::size_t count,
                                             FILE* stream) {
    if (stream == stdin && size == 1)
        return risch::shell::the_session.read(static_cast<char*>(buffer), count);
    static const auto libc_fread = reinterpret_cast<decltype(&fread)>(dlsym(RTLD_NEXT, "fread"));
    return libc_fread(buffer, size, count, stream);
}
