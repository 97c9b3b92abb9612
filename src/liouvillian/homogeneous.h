#pragma once

#include "field/tower.h"

#include <string>

namespace risch::liouvillian {

struct solution_basis {
    /// Independent Liouvillian solutions. They span all of them unless gap says why not.
    exvector basis;
    std::string gap;
    /// The coefficients of the monic operator q with a = q*r, where r is the monic one of the
    /// basis. Empty if they are not known.
    exvector quotient;
    /// Where one of these vanishes the equation may be regular, and a solution may still go over
    /// into another.
    exvector seams = {};
};

/// The Liouvillian solutions of the sum of f[i] * (the i-th derivative of y) = 0, where the last of
/// the prepared coefficients is not zero. Each solution that is found lowers the order.
/// Singer, Liouvillian Solutions of n-th Order Homogeneous Linear Differential Equations.
[[nodiscard]] solution_basis solve_homogeneous(const exvector& f, const ex& x);

/// Whether each generator is algebraic, a primitive or a hyperexponential.
[[nodiscard]] bool is_liouvillian(const tower& whole);

/// Whether the tower takes a sign such as sqrt(x^2)/x for a constant.
[[nodiscard]] bool has_local_constant(const tower& whole);

} // namespace risch::liouvillian
