#include "script.h"

#include "tokens.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <iostream>

namespace risch::shell {
namespace {

int file_in_memory(const std::string& text) {
    const int descriptor = memfd_create("statements", MFD_CLOEXEC);
    const ssize_t written = pwrite(descriptor, text.data(), text.size(), 0);
    return written == static_cast<ssize_t>(text.size()) ? descriptor : -1;
}

int open_source(const script_source& source) {
    if (source.origin == script_source::kind::file)
        return open(source.text.c_str(), O_RDONLY | O_CLOEXEC);
    if (source.origin == script_source::kind::statements)
        return file_in_memory(source.text);
    return fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
}

std::string name_of_source(const script_source& source) {
    if (source.origin == script_source::kind::file)
        return source.text;
    return source.origin == script_source::kind::statements ? "-e" : "<stdin>";
}

class script : public input {
public:
    script(const script_source& source, bool is_prelude)
        : lines_(source), is_prelude_(is_prelude) {}

    std::optional<std::string> next_line() override {
        if (ended_)
            return std::nullopt;
        std::optional<std::string> line = lines_.next();
        ended_ = !line;
        if (ended_)
            return ";"; // ends a last statement that lacks it; ginsh allows empty statements
        return is_prelude_ ? up_to_quit(plain_line(*line)) : line;
    }

    void show(const std::string& message) override { lines_.show(message); }

    void fail() override { std::_Exit(1); }

private:
    std::string up_to_quit(const std::string& line) {
        const token_list tokens(line);
        const auto quit = std::find_if(tokens.begin(), tokens.end(), is_quit);
        ended_ = quit != tokens.end() && line[0] != '!';
        return ended_ ? line.substr(0, quit->text.data() - line.data()) + ';' : line;
    }

    source_lines lines_;
    bool is_prelude_;
    bool ended_ = false;
};

} // namespace

source_lines::source_lines(const script_source& source)
    : name_(name_of_source(source)), descriptor_(open_source(source)), lines_(descriptor_) {
    if (descriptor_ >= 0)
        return;
    const std::string error = "cannot open " + name_ + ": " + std::strerror(errno);
    name_ = "ginsh-risch";
    stop(error);
}

source_lines::~source_lines() {
    close(descriptor_);
}

std::optional<std::string> source_lines::next() {
    try {
        std::optional<std::string> line = lines_.next();
        line_number_ += line ? 1 : 0;
        return line;
    } catch (const std::exception& error) {
        stop(error.what());
    }
}

void source_lines::show(const std::string& message) const {
    const std::string place =
        line_number_ == 0 ? name_ : name_ + ":" + std::to_string(line_number_);
    std::cout.flush();
    std::clog << place + ": " + message + '\n' << std::flush;
}

void source_lines::stop(const std::string& error) const {
    show(error);
    std::_Exit(1);
}

std::unique_ptr<input> open_script(const script_source& source, bool is_prelude) {
    return std::make_unique<script>(source, is_prelude);
}

} // namespace risch::shell
