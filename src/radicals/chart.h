#pragma once

#include "transform/problem.h"

namespace risch::radicals {

/// A change of variable u = value(x) under which the functions of x in an integrand become rational
/// in u and in at most one root w of a rational function of u. The root stands for an expression
/// in x, such as cos(x) for u = sin(x), so that no branch is ever chosen.
struct chart {
    GiNaC::ex u;
    GiNaC::ex value;
    GiNaC::exmap images; ///< expressions in x, written in u and w

    GiNaC::ex w;
    GiNaC::ex w_value;
    GiNaC::ex w_power; ///< w^w_index, written in u
    long w_index = 0;  ///< 0 if there is no w

    GiNaC::ex angle; ///< of the trigonometric or hyperbolic functions; else 0
    bool is_hyperbolic = false;
    bool is_last_resort = false; ///< it is not needed if another chart has only conics
};

struct sine_and_cosine {
    GiNaC::ex sine;
    GiNaC::ex cosine;
};

/// The largest multiple of an angle whose functions are expanded.
constexpr long largest_multiple = 24;

/// The functions of a multiple, not zero, of an angle as polynomials in those of the angle.
[[nodiscard]] sine_and_cosine multiple_angle(const sine_and_cosine& single, long multiple,
                                             bool hyperbolic);

/// u = x, or u = I*x if the radicands are real in that.
[[nodiscard]] chart plain_chart(const GiNaC::ex& f, const problem& task);

/// u = sin, cos, tan or the tangent of the half angle, or their hyperbolic twins, for the largest
/// angle of which those in f are multiples up to constants. None if f has no such angle under a
/// radical.
[[nodiscard]] std::vector<chart> angle_charts(const GiNaC::ex& f, const problem& task);

/// The product e with its whole powers of sin, cos and tan of the angle in the fewest functions.
[[nodiscard]] GiNaC::ex merge_angle_functions(const GiNaC::ex& e, const chart& map);

} // namespace risch::radicals
