#pragma once

#include "text.h"

#include <optional>
#include <string>
#include <string_view>

namespace risch::shell {

/// Where statements come from: a script or the prompt.
class input {
public:
    virtual ~input() = default;

    /// Empty at the end. ginsh has run all complete statements of the lines before.
    virtual std::optional<std::string> next_line() = 0;

    /// Shows an error or a hint about the last line.
    virtual void show(const std::string& message) = 0;

    /// Follows the messages of an error. Only the prompt returns from it.
    virtual void fail() = 0;

    /// Whether a statement that the lines before the last one left open is to be dropped.
    virtual bool drops_open_statement() { return false; }

    /// Whether the rest of the last line is to be dropped.
    [[nodiscard]] virtual bool is_interrupted() const { return false; }
};

/// The decoded lines of a file descriptor, each as soon as it has arrived.
class line_reader {
public:
    explicit line_reader(int descriptor) : descriptor_(descriptor) {}

    /// Throws std::system_error when reading fails.
    std::optional<std::string> next();

private:
    int descriptor_;
    decoder decoder_;
    std::string text_;
    bool ended_ = false;
};

/// False if it fails, with the cause in errno.
[[nodiscard]] bool write_all(int descriptor, std::string_view text);

} // namespace risch::shell
