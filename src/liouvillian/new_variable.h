#pragma once

#include "ode/linear_operator.h"
#include "structure/converter.h"

namespace risch::liouvillian {

/// An equation whose coefficients are rational in u = forward(x).
struct rational_equation {
    exvector coefficients;
    ex u;
    /// A solution as a function of x. Roots and logarithms take the branches that are smooth in x.
    std::function<ex(const ex&)> pulled_back;
    /// Whether x is Liouvillian in u, so that a solution is Liouvillian in both or in neither.
    bool keeps_proofs;
    /// Its zeros are where a periodic u turns round or passes through infinity.
    std::optional<ex> turns;
};

/// The monic operator in a variable that makes it rational, if one does: an exponential, a power or
/// a primitive of the input, a sine, cosine or tangent, a radical or the parameter of a conic.
[[nodiscard]] std::optional<rational_equation> in_new_variable(const linear_operator& a,
                                                               converted& input);

} // namespace risch::liouvillian
