#pragma once

#include <functional>
#include <string>

namespace risch::testing {

struct child_report {
    std::string text;    ///< what the work returned
    std::string failure; ///< empty, or how the child died
    double peak_megabytes = 0;
};

/// Does the work in a child process, which is killed after so many seconds of processor time.
child_report in_child(const std::function<std::string()>& work, unsigned cpu_seconds);

/// In a child: from now on it has so much more processor time, and then returns the text.
void answer_if_out_of_time(const char* text, double seconds);
void change_last_words(const char* text);

/// Whether the leak sanitizer, if there is one, finds lost memory. It prints what it finds.
bool has_leaked();

/// The processor time that this process has used, which does not depend on the machine's load.
double cpu_seconds();

/// Caps this process's address space; does nothing under the address sanitizer, which needs it all.
void cap_memory(unsigned long megabytes);

} // namespace risch::testing
