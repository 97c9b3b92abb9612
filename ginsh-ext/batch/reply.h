#pragma once

#include "api/outcome.h"

#include <string>

namespace risch::shell {

using detail::verdict;

/// What a batch says to one line.
struct reply {
    verdict status = verdict::solved;
    std::string result;
    std::string conditions;
    std::string reason;

    /// The four fields with tabs between them, and a newline. Within a field a backslash, a tab and
    /// a newline are written as in C.
    [[nodiscard]] std::string line() const;
};

[[nodiscard]] std::string failure_line(verdict status, const std::string& reason);

/// The reason in such a line if its status is error, else nothing.
[[nodiscard]] std::string error_in(const std::string& line);

} // namespace risch::shell
