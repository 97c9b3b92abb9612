#pragma once

#include <string>

namespace risch::fuzz {

/// A problem in x, as text that ginsh reads.
struct random_problem {
    std::string integrand;
    bool has_elementary_integral = false; ///< known by construction, so a proof would be false
    bool elementary_only = false;         ///< for risch_elementary and not risch_integrate
    std::string range;                    ///< "{a,b}" for a definite integral, else empty
};

/// The same problem for the same seed, on every platform.
random_problem generate(unsigned seed);

} // namespace risch::fuzz
