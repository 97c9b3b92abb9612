#include "api/undecided.h"

#include "support/expression.h"

namespace risch {

call_result undecided(const std::string& call, const std::string& reason, const ex& found) {
    if (!detail::session_outcomes())
        show_note(call + " is undecided: " + reason);
    if (!is_a<lst>(found) || found.nops() > 0)
        show_note("found so far: " + to_text(found));
    return std::nullopt;
}

} // namespace risch
