#include "script.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <iostream>

namespace risch::shell {
namespace {

[[noreturn]] void stop(const std::string& place, const std::string& error) {
    std::cout.flush();
    std::clog << place << ": " << error << std::endl;
    std::_Exit(1);
}

class script : public input {
public:
    script(std::string name, int descriptor)
        : name_(std::move(name)), descriptor_(descriptor), lines_(descriptor) {
        if (descriptor < 0)
            stop("ginsh-risch", "cannot open " + name_ + ": " + std::strerror(errno));
    }
    ~script() override { close(descriptor_); }

    std::optional<std::string> next_line() override {
        if (ended_)
            return std::nullopt;
        std::optional<std::string> line = lines_.next();
        ended_ = !line;
        if (ended_)
            return ";"; // ends a last statement that lacks it; ginsh allows empty statements
        ++line_number_;
        return line;
    }

    void report(const std::string& error) override {
        stop(line_number_ == 0 ? name_ : name_ + ":" + std::to_string(line_number_), error);
    }

private:
    std::string name_;
    int descriptor_;
    line_reader lines_;
    long line_number_ = 0;
    bool ended_ = false;
};

int file_in_memory(const std::string& text) {
    const int descriptor = memfd_create("statements", MFD_CLOEXEC);
    const ssize_t written = pwrite(descriptor, text.data(), text.size(), 0);
    return written == static_cast<ssize_t>(text.size()) ? descriptor : -1;
}

} // namespace

std::unique_ptr<input> open_script(const script_source& source) {
    if (source.origin == script_source::kind::file)
        return std::make_unique<script>(source.text,
                                        open(source.text.c_str(), O_RDONLY | O_CLOEXEC));
    if (source.origin == script_source::kind::statements)
        return std::make_unique<script>("-e", file_in_memory(source.text));
    return std::make_unique<script>("<stdin>", fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0));
}

} // namespace risch::shell
