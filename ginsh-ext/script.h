#pragma once

#include "arguments.h"
#include "input.h"

#include <memory>

namespace risch::shell {

/// The numbered lines of a file, of -e or of standard input. If they cannot be read, the process
/// ends with status 1.
class source_lines {
public:
    explicit source_lines(const script_source& source);
    ~source_lines();
    source_lines(const source_lines&) = delete;
    source_lines& operator=(const source_lines&) = delete;

    std::optional<std::string> next();

    /// Writes a message on standard error, after the place of the last line.
    void show(const std::string& message) const;
    /// The same, and ends the process with status 1.
    [[noreturn]] void stop(const std::string& error) const;

private:
    std::string name_;
    int descriptor_;
    line_reader lines_;
    long line_number_ = 0;
};

/// The lines of a script. Its first error ends the process with status 1, naming the line. In the
/// prelude of a batch, quit ends only the script.
std::unique_ptr<input> open_script(const script_source& source, bool is_prelude);

} // namespace risch::shell
