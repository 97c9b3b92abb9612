#include "api/notes.h"

#include "definite/conditions.h"
#include "support/lists.h"

#include <ginac-risch/calls.h>

namespace risch {

std::function<void(const std::string&)>& session_notes() {
    static std::function<void(const std::string&)> receiver;
    return receiver;
}

std::function<void(const detail::outcome&)>& detail::session_outcomes() {
    static std::function<void(const outcome&)> receiver;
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

void report_outcome(status end, const std::string& reason, const exvector& nonzero) {
    using detail::verdict;
    if (!detail::session_outcomes())
        return;
    const exvector conditions = transformed(nonzero, [](const ex& e) { return ex(e != 0); });
    detail::session_outcomes()({end == status::solved       ? verdict::solved
                                : end == status::impossible ? verdict::impossible
                                                            : verdict::undecided,
                                reason, definite::text_of_conditions(conditions)});
}

} // namespace risch
