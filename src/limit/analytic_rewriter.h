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

    [[nodiscard]] GiNaC::ex operator()(const GiNaC::ex& e);

private:
    GiNaC::ex of_node(const GiNaC::ex& e);
    GiNaC::ex of_root_sum(const GiNaC::ex& e);
    GiNaC::ex of_power(const GiNaC::ex& base, const GiNaC::ex& exponent);
    GiNaC::ex of_logarithm(const GiNaC::ex& u);
    GiNaC::ex of_exponential(const GiNaC::ex& u);
    GiNaC::ex of_trigonometric(const GiNaC::ex& call);
    GiNaC::ex of_switch(const GiNaC::ex& call);
    GiNaC::ex of_inverse(const GiNaC::ex& call);

    // These are in asymptotics.cpp.
    GiNaC::ex of_special(const GiNaC::ex& call);
    class limit_approach;

    // These are in hyperlogarithms.cpp.
    GiNaC::ex of_hyperlogarithm(const GiNaC::ex& call);
    GiNaC::ex word_near_limit(const GiNaC::exvector& letters, const GiNaC::ex& z);

    /// Whether the function is analytic at the limits of its arguments, or stays on one cut.
    bool is_regular(const GiNaC::ex& call);
    /// A constant c such that u/c stays off the cut, and the logarithm of c on the side of u.
    std::pair<GiNaC::ex, GiNaC::ex> direction_of(const GiNaC::ex& u);
    complex_parts parts_of(const GiNaC::ex& u);
    std::optional<int> eventual_sign(const GiNaC::ex& u);
    /// The sign that the imaginary part of u has in the end.
    int side_of(const GiNaC::ex& u);
    /// The csgn that u has in the end, which may be left as a csgn of parameters.
    GiNaC::ex half_plane_of(const GiNaC::ex& u);

    gruntz& engine_;
    int tail_length_;
    GiNaC::exmap done_;
};

} // namespace risch
