#pragma once

#include <csignal>
#include <cstdio>
#include <optional>
#include <string>

namespace risch::shell {

/// Readline on standard input. While an editor exists, the signals that concern it are blocked and
/// read from a descriptor, so that none can come at a moment when it would go unnoticed.
class line_editor {
public:
    /// Throws std::system_error if the descriptor cannot be had.
    line_editor();
    ~line_editor();
    line_editor(const line_editor&) = delete;
    line_editor& operator=(const line_editor&) = delete;

    /// Empty at the end of the input. Ctrl-C drops what was typed, and shows the prompt again.
    std::optional<std::string> read_line(const char* prompt);

    /// Whether Ctrl-C was pressed.
    [[nodiscard]] bool has_restarted() const { return has_restarted_; }

private:
    void edit(const char* prompt);
    /// Waits for a byte. EOF at the end of the input, and after Ctrl-C.
    int next_key();
    void handle_signals();

    static int give_key(FILE* stream);
    static void take_line(char* text);

    sigset_t outer_mask_{};
    int signals_ = -1;
    std::optional<int> unread_key_;
    std::optional<std::string> line_;
    bool is_finished_ = false;
    bool is_cancelled_ = false;
    bool has_restarted_ = false;
};

} // namespace risch::shell
