#pragma once

#include "limit/gruntz.h"
#include "present/complex_parts.h"

namespace risch {

/// Rewrites an expression to one that Gruntz's algorithm takes, and that is equal to it for large
/// values of the variable. Sides of branch cuts are settled, growing angles become phases, and a
/// special function near a singular point becomes its asymptotic formula with a bounded remainder.
class analytic_rewriter {
public:
    analytic_rewriter(gruntz& engine, int tail_length)
        : engine_(engine), tail_length_(tail_length) {}

    [[nodiscard]] ex operator()(const ex& e);

private:
    ex of_node(const ex& e);
    ex of_root_sum(const ex& e);
    ex of_power(const ex& base, const ex& exponent);
    ex of_logarithm(const ex& u);
    ex of_exponential(const ex& u);
    ex of_trigonometric(const ex& call);
    ex of_switch(const ex& call);
    ex of_inverse(const ex& call);

    // These are in asymptotics.cpp.
    ex of_special(const ex& call);
    class limit_approach;

    // These are in hyperlogarithms.cpp.
    ex of_hyperlogarithm(const ex& call);
    ex word_near_limit(const exvector& letters, const ex& z);

    /// Whether the function is analytic at the limits of its arguments, or stays on one cut.
    bool is_regular(const ex& call);
    /// A constant c such that u/c stays off the cut, and the logarithm of c on the side of u.
    std::pair<ex, ex> direction_of(const ex& u);
    complex_parts parts_of(const ex& u);
    std::optional<int> eventual_sign(const ex& u);
    /// The sign that the imaginary part of u has in the end.
    int side_of(const ex& u);
    /// The csgn that u has in the end, which may be left as a csgn of parameters.
    ex half_plane_of(const ex& u);

    gruntz& engine_;
    int tail_length_;
    int crossings_ = 0; ///< of cuts, on the way to the call at hand
    exmap done_;
};

} // namespace risch
