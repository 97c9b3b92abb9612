#pragma once

#include "domain/domain.h"
#include "hyperlog/engine/integrand.h"

namespace risch::hyperlog::engine {

/// Nests that add up to the integral of f, with new symbols as variables and no whole line as a
/// range. If primitives are allowed, and each inner integral runs from the lower end to the
/// variable around it, which its integrand lacks, there is one nest with one range; there an
/// arctangent is a primitive too. Throws gave_up.
[[nodiscard]] std::vector<flat_nest> flattened(const ex& f, const range& outer,
                                               bool allows_primitives, const domain& known);

/// A nest in which the upper end of a range may be a new symbol for an irrational number.
struct rationalised_nest {
    flat_nest nest;
    exmap ends;
    exvector positive; ///< what is known of that symbol
};

/// Without the square root, if f has one whose radicand is at most quadratic in its innermost
/// variable, by Euler's substitution through the point at the lower end.
[[nodiscard]] rationalised_nest without_root(flat_nest nest, const ex& regulator,
                                             const domain& known);

} // namespace risch::hyperlog::engine
