#include "hints/advisor.h"

#include "hints/mistakes.h"

#include <algorithm>

namespace risch::shell {

std::vector<std::string> advisor::hear(const std::string& line) {
    if (is_silent_ || line.rfind('!', 0) == 0)
        return {};
    text_.erase(0, finished_).append(line);
    finished_ = 0;
    if (std::none_of(line.begin(), line.end(),
                     [](char c) { return c == ';' || c == ':' || c == '?'; }))
        return {};
    if (clear_plain_statement(text_, own_)) {
        finished_ = text_.size();
        return {};
    }
    const token_list tokens(text_);
    const std::string_view open = tokens[tokens.finished()].text;
    finished_ = open.empty() ? text_.size() : open.data() - text_.data();
    return new_ones(hints_for_misreadings(tokens, tokens.finished(), own_));
}

std::vector<std::string> advisor::explain(const std::string& error) {
    if (is_silent_)
        return {};
    const token_list tokens(text_);
    std::vector<std::string> hints = hints_for_mistakes(tokens, error);
    for (std::string& hint : hints_for_misreadings(tokens, tokens.size(), own_))
        hints.push_back(std::move(hint));
    return new_ones(hints);
}

void advisor::drop_statement() {
    text_.clear();
    finished_ = 0;
}

std::vector<std::string> advisor::new_ones(const std::vector<std::string>& hints) {
    std::vector<std::string> lines;
    for (const std::string& hint : hints)
        if (given_.insert(hint).second)
            lines.push_back("hint: " + hint);
    return lines;
}

} // namespace risch::shell
