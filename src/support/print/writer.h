#pragma once

#include "support/print/term.h"

namespace risch::printer {

/// The text of the value, in brackets if it binds no tighter than the level. A sign never follows
/// an operator and no power is raised without brackets, since GiNaC::parser misreads those.
[[nodiscard]] std::string written(const term& value, unsigned level);

} // namespace risch::printer
