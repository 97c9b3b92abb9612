#pragma once

#include "generator.h"

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

#include <functional>

namespace risch::fuzz {

/// What the library says to a problem.
struct reply {
    risch::status status = risch::status::undecided;
    std::string reason;
    GiNaC::ex answer;
    /// Checks the answer by numbers: "right", "unchecked", or "WRONG" with details after a tab.
    std::function<std::string()> judge;
};

/// Makes the typed call with the session's options. A divergent integral, and a list of solutions
/// that lacks the known one, have the status impossible.
reply ask(question asked, const GiNaC::ex& arguments);

} // namespace risch::fuzz
