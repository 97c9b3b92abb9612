#include "input.h"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace risch::shell {

std::optional<std::string> line_reader::next() {
    std::size_t end = text_.find('\n');
    while (end == std::string::npos && !ended_) {
        std::array<char, 4096> block;
        const ssize_t count = read(descriptor_, block.data(), block.size());
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0 && errno != EIO) // a terminal that was closed gives EIO
            throw std::system_error(errno, std::generic_category(), "cannot read");
        ended_ = count <= 0;
        const std::size_t searched = text_.size();
        text_ += decoder_.decode(std::string(block.data(), ended_ ? 0 : count), ended_);
        end = text_.find('\n', searched);
    }
    if (text_.empty())
        return std::nullopt;
    std::string line = text_.substr(0, end);
    text_.erase(0, line.size() + 1);
    return line;
}

bool write_all(int descriptor, std::string_view text) {
    while (!text.empty()) {
        const ssize_t count = write(descriptor, text.data(), text.size());
        if (count < 0 && errno != EINTR)
            return false;
        text.remove_prefix(count < 0 ? 0 : count);
    }
    return true;
}

} // namespace risch::shell
