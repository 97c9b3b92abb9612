#pragma once

#include "dice.h"

#include <ginac-risch/options.h>

#include <ginac/ginac.h>

#include <functional>

namespace risch::fuzz {

struct random_problem {
    std::string call;               ///< for ginsh, with $0, $1, ... for the parts
    std::vector<std::string> parts; ///< those that the call does not name are for the judge
    bool has_solution = false; ///< known by construction, so that a proof of the contrary is false
};

/// What the library says to a problem. A divergent integral, and a list of solutions that lacks a
/// known one, have the status impossible.
struct reply {
    risch::status status = risch::status::undecided;
    std::string reason;
    GiNaC::ex answer;
    /// Checks the answer: "right", "unchecked", or "WRONG" with details after a tab.
    std::function<std::string()> judge = [] { return "unchecked"; };
};

/// One kind of problem.
struct topic {
    const char* name;
    unsigned weight; ///< how often it comes up
    random_problem (*pose)(dice&);
    reply (*ask)(const GiNaC::exvector& parts); ///< with the session's options
};

std::vector<topic> antiderivative_topics();
std::vector<topic> definite_topics();
std::vector<topic> equation_topics();
std::vector<topic> subfield_topics();
std::vector<topic> value_topics();

} // namespace risch::fuzz
