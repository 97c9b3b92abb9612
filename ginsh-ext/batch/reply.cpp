#include "batch/reply.h"

#include <array>

namespace risch::shell {
namespace {

constexpr std::array<const char*, 5> status_names{"solved", "impossible", "undecided", "divergent",
                                                  "error"};

void append_field(std::string& line, const std::string& field) {
    line += '\t';
    for (const char c : field) {
        if (c == '\\' || c == '\t' || c == '\n')
            line += '\\';
        line += c == '\t' ? 't' : c == '\n' ? 'n' : c;
    }
}

} // namespace

std::string reply::line() const {
    std::string text = status_names.at(static_cast<std::size_t>(status));
    for (const std::string* field : {&result, &conditions, &reason})
        append_field(text, *field);
    return text += '\n';
}

std::string failure_line(verdict status, const std::string& reason) {
    return reply{status, "", "", reason}.line();
}

std::string error_in(const std::string& line) {
    if (line.rfind("error\t", 0) != 0)
        return "";
    const std::size_t start = line.rfind('\t') + 1;
    return line.substr(start, line.size() - 1 - start);
}

} // namespace risch::shell
