#pragma once

#include <string>

namespace risch::fuzz {

/// What is asked about f and g.
enum class question {
    integral,   ///< the integral of f
    elementary, ///< its elementary integral
    definite,   ///< its integral over the range g, which is "a,b,{assumptions}"
    equation,   ///< the solutions of y' + f*y = c1*(g' + f*g) + c2*g, among which is g
    relations,  ///< the integrable combinations of f and g' + 2*f, among which is g'
    membership, ///< whether f' + f^2 lies in the field of f, as it does
};

/// A problem in x, as text that ginsh reads.
struct random_problem {
    question asked = question::integral;
    std::string f;
    std::string g;
    bool has_solution = false; ///< known by construction, so that a proof of the contrary is false
};

/// The same problem for the same seed, on every platform.
random_problem generate(unsigned seed);

/// The name of the GiNaC function that answers the question, and the list of its arguments.
const char* call_name(const random_problem& problem);
std::string call_arguments(const random_problem& problem);

} // namespace risch::fuzz
