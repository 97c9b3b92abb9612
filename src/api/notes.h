#pragma once

#include "api/outcome.h"
#include "support/names.h"

#include <string>

/// Remarks beside a result, for session_notes(). The GiNaC functions make them; their typed twins
/// return the same in fields.
namespace risch {

/// One line, such as the reason why a call stays unevaluated.
void show_note(const std::string& line);

/// One line with all the conditions; nothing if there are none.
void show_conditions(const exvector& conditions);

/// Tells session_outcomes() how a call has ended, and which expressions its value takes for
/// non-zero.
void report_outcome(status end, const std::string& reason, const exvector& nonzero = {});

} // namespace risch
