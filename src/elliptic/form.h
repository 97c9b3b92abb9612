#pragma once

#include "radicals/logarithms.h"

namespace risch::elliptic {

using radicals::algebra;
using radicals::root_curve;

/// The integral in the making: algebraic + others.
struct context {
    radicals::workspace& work;
    algebra& field;
    /// The radicals that an amplitude may hold. The others of the algebra may have kinks.
    variable_set smooth_radicals;
    element algebraic = 0;
    ex others = 0;
    /// Whether the integrand came apart into differentials, whose poles may cancel.
    bool has_several_parts = false;
};

/// A differential, with the way in which its variable v follows the real x.
///
/// At a turning point, such as 1 for v = cos(x) or 0 for v = x^2, v turns back while x goes on. It
/// is a branch point at which the integrand is regular, so the integral must not jump there.
struct form : radicals::differential {
    polynomial turning = element(1); ///< vanishes at the finite turning points
    bool turns_at_infinity = false;
    bool passes_infinity = false; ///< v is infinite at an ordinary x, as tan(x) is
    /// An element of the algebra whose square is v, if the last move has left one.
    std::optional<element> root_of_position = std::nullopt;

    /// For a linear polynomial, or a constant one, which stands for infinity.
    [[nodiscard]] bool turns_at(const polynomial& line) const {
        return line.degree() == 0 ? turns_at_infinity : (turning % line).is_zero();
    }
};

/// A differential in the variable of the chart.
[[nodiscard]] form in_chart(algebra& field, const radicals::differential& given);

/// The value of the line b at the zero of the line a, in homogeneous coordinates.
[[nodiscard]] inline element bracket(const polynomial& a, const polynomial& b) {
    return a[1] * b[0] - a[0] * b[1];
}

/// p(top/bottom) * bottom^degree.
[[nodiscard]] polynomial homogeneous_value(const polynomial& p, long degree, const polynomial& top,
                                           const polynomial& bottom);

/// p(v) as an element of the algebra.
[[nodiscard]] element lifted(const root_curve& curve, const polynomial& p);

/// Whether an element of the algebra is free of its variable and its radicals.
[[nodiscard]] inline bool is_constant(const algebra& field, const element& a) {
    return !a.has(field.u()) && !field.has_radical(a);
}

/// Whether an element is the principal square root of a rational function.
[[nodiscard]] bool is_principal_root(algebra& field, const element& a);

/// Whether an element holds a symbol other than x.
[[nodiscard]] bool has_parameters(algebra& field, const element& a);

} // namespace risch::elliptic
