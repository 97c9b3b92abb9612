#pragma once

#include "elliptic/ratio_root.h"

namespace risch::elliptic {

/// The inverse function in which the amplitude is written.
enum class arc_kind { sine, cosine, tangent, doubled };

/// A change of variable from v to Legendre's amplitude phi, given by polynomials in v. Either
///     sin(phi)^2 = origin/divisor,  cos(phi)^2 = end/divisor,  1 - m*sin(phi)^2 = rest/divisor
/// for four lines; or, doubled, with a quadratic rest:
///     tan(phi/2)^2 = origin/end,  divisor = origin + end,  1 - m*sin(phi)^2 = rest/divisor^2.
struct frame {
    polynomial origin;
    polynomial end;
    polynomial rest;
    polynomial divisor;
    element m;
    arc_kind kind;
    /// Of the ratio that is the square of the argument of the inverse function.
    std::optional<ratio_root> root;

    [[nodiscard]] bool is_doubled() const { return kind == arc_kind::doubled; }
};

/// The frame for these branch points, as descend gives them. It prefers, in this order: the angle
/// of the integrand itself; an integral without jumps; a real amplitude; for numbers, 0 < m < 1;
/// and a short form.
[[nodiscard]] frame choose_frame(const context& site, const form& given,
                                 std::vector<polynomial> branches);

} // namespace risch::elliptic
