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

/// The nest with each simplex 0 < x[i] < h - x[0] - ... - x[i-1] of three or more variables in
/// projective coordinates x[i] = h*u[i]/(1 + u[0] + ...), which keep the degrees of polynomials.
/// This mixes the variables. None if it has no such simplex.
[[nodiscard]] std::optional<flat_nest> projective(flat_nest nest);

/// A polynomial stands in the way. If it is a quadratic, the root of the square would split it.
struct lacks_root : gave_up {
    lacks_root(const std::string& reason, ex discriminant)
        : gave_up(reason), square(std::move(discriminant)) {}

    ex square; ///< or 0
};

/// A nest with a new symbol for an irrational number: the upper end of a range, or a root.
struct rationalised_nest {
    flat_nest nest;
    exmap ends;
    exvector positive; ///< what is known of that symbol
    ex square = 0;     ///< of that symbol, if it is a root
};

/// Without the square root, if f has one whose radicand is at most quadratic in its innermost
/// variable, by Euler's substitution through the point at the lower end.
[[nodiscard]] rationalised_nest without_root(flat_nest nest, const ex& regulator,
                                             const domain& known);

/// The nest in a variable or parameter in which a positive rational function is a square: by
/// Euler's substitution if it holds a variable, and else with a root such as sqrt((s-4*m^2)/s) in
/// place of a parameter in which its factors are linear. Throws gave_up.
[[nodiscard]] rationalised_nest with_rational_root(flat_nest nest, const ex& square,
                                                   const domain& known);

/// The sign of a rational function of the symbol that stands for the root, by those of its norms.
[[nodiscard]] std::optional<int> sign_with_root(const ex& e, const rationalised_nest& plain,
                                                const sign_oracle& sign);

} // namespace risch::hyperlog::engine
