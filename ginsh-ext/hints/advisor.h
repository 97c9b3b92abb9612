#pragma once

#include "hints/misreadings.h"

#include <string>
#include <vector>

namespace risch::shell {

/// Follows the input, and tells how ginsh spells what looks like a habit from another system. It
/// gives no hint twice. Each hint is a whole line for standard error.
class advisor {
public:
    /// The hints for the statements that a line completes, before it runs. It is plain text, with
    /// its newline.
    [[nodiscard]] std::vector<std::string> hear(const std::string& line);

    /// The hints for an error in the last line.
    [[nodiscard]] std::vector<std::string> explain(const std::string& error);

    /// Forgets the statement that is open.
    void drop_statement();

    /// Makes the user's names so far those with which each line of a batch starts.
    void share_names() { own_.shared.merge(own_.recent); }
    void forget_recent_names() { own_.recent.clear(); }

    void silence() { is_silent_ = true; }

private:
    std::vector<std::string> new_ones(const std::vector<std::string>& hints);

    std::string text_;         ///< the last line, after the start of the statement that it goes on
    std::size_t finished_ = 0; ///< the length of the whole statements in that text
    own_names own_;
    name_set given_;
    bool is_silent_ = false;
};

} // namespace risch::shell
