#pragma once

#include "meijer/families.h"

#include <functional>

namespace risch::meijer {

/// A family with values for its unknowns.
struct member {
    const family* origin;
    exmap values;
    gamma_kernel kernel;
    linear_product ratio; ///< of that kernel to the target
};

/// With K for the target, and h = certificate * K * x^s:
///     K*x^s = the sum of coefficient * (the kernel of its member) * x^s + h(s+1) - h(s).
/// The coefficients have poles in x only at 0, 1 and -1.
struct relation {
    std::vector<std::pair<ex, member>> terms;
    ex certificate;
};

/// What is to be written by contiguous functions.
struct contiguity_problem {
    gamma_kernel target;
    symbol s;
    ex x; ///< a symbol or a rational number
    std::function<bool(const member&)> is_admissible;
};

/// A relation with members of the earliest families that have one. The members are those nearest to
/// the target in its class. Roach's shift operators and their inverses, in Hypergeometric Function
/// Representations, are all found at once as one solution of Gosper's equation with parameters:
/// Petkovsek, Wilf and Zeilberger, A = B, section 6.3.
[[nodiscard]] std::optional<relation> relation_to(const family_list& families,
                                                  const contiguity_problem& problem);

} // namespace risch::meijer
