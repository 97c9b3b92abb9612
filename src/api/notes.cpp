#include "api/notes.h"

#include "definite/conditions.h"

#include <ginac-risch/calls.h>

namespace risch {

std::function<void(const std::string&)>& session_notes() {
    static std::function<void(const std::string&)> receiver;
    return receiver;
}

void show_note(const std::string& line) {
    if (session_notes())
        session_notes()(line);
}

void show_conditions(const exvector& conditions) {
    if (session_notes() && !conditions.empty())
        show_note("assumed: " + definite::text_of_conditions(conditions));
}

} // namespace risch
