#pragma once

#include "generator.h"

#include <string>

namespace risch::fuzz {

/// Puts the problem to the library and judges what comes back. The first word is the outcome:
/// right, proved, undecided, timeout, unchecked, rejected (for a stated cause) or unreadable (GiNaC
/// itself throws), or one of the faults WRONG, FALSE-PROOF, ERROR and LATE. Details follow a tab.
std::string trial(const posed_problem& posed, double seconds);

/// The status, the size and a value of the answer; empty if the time ran out.
std::string fingerprint(const posed_problem& posed, double seconds);

} // namespace risch::fuzz
