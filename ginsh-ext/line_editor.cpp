#include "line_editor.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include <readline/history.h>
#include <readline/readline.h>

namespace risch::shell {
namespace {

/// Readline's callbacks have no argument for it.
line_editor* active_editor = nullptr;

sigset_t signal_set(std::initializer_list<int> numbers) {
    sigset_t set;
    sigemptyset(&set);
    for (const int number : numbers)
        sigaddset(&set, number);
    return set;
}

/// Lets a blocked signal stop or end the shell, with the terminal in its usual modes meanwhile.
void pass_on(int number) {
    rl_echo_signal_char(number);
    rl_cleanup_after_signal();
    const sigset_t only = signal_set({number});
    std::raise(number);
    sigprocmask(SIG_UNBLOCK, &only, nullptr);
    sigprocmask(SIG_BLOCK, &only, nullptr);
    rl_reset_after_signal();
    rl_reset_screen_size();
    std::fputc('\r', rl_outstream);
    rl_forced_update_display();
}

/// Ctrl-C empties the terminal's queue, so a byte that poll has announced may be gone.
ssize_t read_without_waiting(unsigned char& byte) {
    const int flags = fcntl(STDIN_FILENO, F_GETFL);
    fcntl(STDIN_FILENO, F_SETFL, flags | O_NONBLOCK);
    const ssize_t count = read(STDIN_FILENO, &byte, 1);
    const int error = errno;
    fcntl(STDIN_FILENO, F_SETFL, flags);
    errno = error;
    return count;
}

} // namespace

line_editor::line_editor() {
    const sigset_t handled =
        signal_set({SIGINT, SIGWINCH, SIGTSTP, SIGQUIT, SIGTERM, SIGHUP, SIGALRM});
    signals_ = signalfd(-1, &handled, SFD_NONBLOCK | SFD_CLOEXEC);
    if (signals_ < 0)
        throw std::system_error(errno, std::generic_category(), "cannot wait for signals");
    sigprocmask(SIG_BLOCK, &handled, &outer_mask_);
    active_editor = this;
    rl_catch_signals = 0;
    rl_catch_sigwinch = 0;
    rl_getc_function = give_key;
}

line_editor::~line_editor() {
    rl_getc_function = rl_getc;
    active_editor = nullptr;
    close(signals_);
    sigprocmask(SIG_SETMASK, &outer_mask_, nullptr);
}

std::optional<std::string> line_editor::read_line(const char* prompt) {
    for (edit(prompt); is_cancelled_; edit(prompt))
        has_restarted_ = true;
    if (line_ && !line_->empty())
        add_history(line_->c_str());
    return line_;
}

void line_editor::edit(const char* prompt) {
    is_finished_ = false;
    is_cancelled_ = false;
    if (RL_ISSTATE(RL_STATE_INITIALIZED))
        rl_reset_screen_size(); // The window may have changed during a call.
    rl_callback_handler_install(prompt, take_line);
    while (!is_finished_ && !is_cancelled_) {
        unread_key_ = next_key();
        if (!is_cancelled_)
            rl_callback_read_char();
    }
    unread_key_.reset();
    // Readline may have asked for a key by itself, and taken the EOF for the end of the line.
    if (!is_cancelled_)
        return;
    rl_clear_pending_input();
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_echo_signal_char(SIGINT);
    if (!is_finished_)
        rl_callback_handler_remove();
    rl_crlf();
}

int line_editor::next_key() {
    for (handle_signals(); !is_cancelled_; handle_signals()) {
        unsigned char byte = 0;
        const ssize_t count = read_without_waiting(byte);
        if (count > 0) {
            handle_signals(); // A Ctrl-C that came before this byte must not be overtaken by it.
            return is_cancelled_ ? EOF : byte;
        }
        if (count == 0 || (errno != EAGAIN && errno != EINTR))
            break;
        std::array<pollfd, 2> sources{{{signals_, POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}}};
        if (poll(sources.data(), sources.size(), -1) < 0 && errno != EINTR)
            break;
    }
    return EOF;
}

void line_editor::handle_signals() {
    for (signalfd_siginfo caught{}; read(signals_, &caught, sizeof caught) > 0;) {
        if (caught.ssi_signo == SIGINT)
            is_cancelled_ = true;
        else if (caught.ssi_signo == SIGWINCH)
            rl_resize_terminal();
        else
            pass_on(static_cast<int>(caught.ssi_signo));
    }
}

/// Readline asks for further keys by itself, as in the middle of pasted text. After Ctrl-C it gets
/// a null, which it ignores, and EOF only if it asks again, since that may redraw the line.
int line_editor::give_key(FILE* /*stream*/) {
    const std::optional<int> key = std::exchange(active_editor->unread_key_, std::nullopt);
    if (key || active_editor->is_cancelled_)
        return key.value_or(EOF);
    const int next = active_editor->next_key();
    return active_editor->is_cancelled_ ? '\0' : next;
}

void line_editor::take_line(char* text) {
    rl_callback_handler_remove();
    active_editor->is_finished_ = true;
    active_editor->line_ = text != nullptr ? std::optional<std::string>(text) : std::nullopt;
    std::free(text);
}

} // namespace risch::shell
