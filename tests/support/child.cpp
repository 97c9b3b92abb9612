#include "support/child.h"

#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <ctime>
#include <iostream>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

extern "C" [[gnu::visibility("default")]] const char* __lsan_default_options() {
    return "print_suppressions=0:suppressions='" KNOWN_LEAKS "'";
}
#endif

namespace risch::testing {
namespace {

int child_output = -1;
const char* volatile last_words = "";

[[noreturn]] void exit_with(std::string_view text) {
    const ssize_t written = write(child_output, text.data(), text.size());
    _exit(written == static_cast<ssize_t>(text.size()) ? 0 : 1);
}

/// Being noexcept, it keeps an exception from running the parent's code in the child.
// NOLINTNEXTLINE(bugprone-exception-escape): the abort is what gets reported
[[noreturn]] void work_and_exit(const std::function<std::string()>& work, int output) noexcept {
    child_output = output;
    exit_with(work());
}

} // namespace

child_report in_child(const std::function<std::string()>& work, unsigned cpu_seconds) {
    std::array<int, 2> ends{};
    std::cout.flush();
    const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
    if (child < 0)
        throw std::runtime_error("cannot start a child process");
    if (child == 0) {
        for (const int fault : {SIGSEGV, SIGABRT, SIGFPE, SIGBUS, SIGILL})
            std::signal(fault, SIG_DFL); // Boost.Test would resume its run in the child
        const rlimit time{cpu_seconds, cpu_seconds + 1};
        const rlimit no_core{0, 0};
        setrlimit(RLIMIT_CPU, &time);
        setrlimit(RLIMIT_CORE, &no_core);
        work_and_exit(work, ends[1]);
    }
    close(ends[1]);
    child_report report;
    std::array<char, 4096> block{};
    for (ssize_t count = 0; (count = read(ends[0], block.data(), block.size())) > 0;)
        report.text.append(block.data(), count);
    close(ends[0]);

    int status = 0;
    rusage usage{};
    wait4(child, &status, 0, &usage);
    report.peak_megabytes = static_cast<double>(usage.ru_maxrss) / 1024;
    if (WIFSIGNALED(status))
        report.failure = strsignal(WTERMSIG(status));
    else if (WEXITSTATUS(status) != 0)
        report.failure = "exit status " + std::to_string(WEXITSTATUS(status));
    return report;
}

void answer_if_out_of_time(const char* text, double seconds) {
    last_words = text;
    std::signal(SIGPROF, [](int) { exit_with(last_words); });
    const auto microseconds = static_cast<long>(seconds * 1e6);
    const itimerval once{{0, 0}, {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_PROF, &once, nullptr);
}

void change_last_words(const char* text) {
    last_words = text;
}

bool has_leaked() {
#ifdef __SANITIZE_ADDRESS__
    std::signal(SIGPROF, SIG_IGN);
    return __lsan_do_recoverable_leak_check() != 0;
#else
    return false;
#endif
}

double cpu_seconds() {
    timespec used{}; // the clock of the whole process turns coarse once RLIMIT_CPU is set
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return static_cast<double>(used.tv_sec) + 1e-9 * static_cast<double>(used.tv_nsec);
}

void cap_memory([[maybe_unused]] unsigned long megabytes) {
#ifndef __SANITIZE_ADDRESS__
    const rlimit cap{megabytes << 20, megabytes << 20};
    setrlimit(RLIMIT_AS, &cap);
#endif
}

} // namespace risch::testing
