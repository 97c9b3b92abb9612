#pragma once

#include "hypergeometric/form.h"

namespace risch::hypergeometric {

struct singular_point {
    point value;
    element exponent;
};

/// A form that has three or four singular points, and no zero.
struct euler_integral {
    form integrand;
    std::vector<singular_point> points;
    /// If it is not zero, the integral is summed over the roots `root` of this.
    polynomial summed = {};
    element root = {};
};

/// A sum of forms as d(sum of factor*kernel over `exact`) + `elementary` + `integrals`.
struct reduced_forms {
    std::vector<form> exact;
    std::vector<form> elementary;
    std::vector<euler_integral> integrals;
    /// Grows with the terms, with their radicals, and with poles that only cancel in the sum.
    long length = 0;

    [[nodiscard]] bool needs_appell() const;
    [[nodiscard]] bool is_simpler_than(const reduced_forms& other) const;
};

/// The fewest Euler integrals that the forms need, by Hermite's reduction modulo the derivatives of
/// rational multiples of the kernel. A kernel with a rotational symmetry is also tried in the
/// invariant u^k. None if some integral has more than four singular points.
/// Bostan, Chen, Chyzak, Li and Xin, Hermite Reduction and Creative Telescoping for
/// Hyperexponential Functions.
[[nodiscard]] std::optional<reduced_forms> reduce(const std::vector<form>& forms, workspace& space);

/// The forms in t^k, where t is linear in u, if the branch points are symmetric in that way; for a
/// mere power of t, if the poles are.
struct quotient_forms {
    std::vector<form> forms;
    bool is_shifted;
    bool has_new_poles;
};
[[nodiscard]] std::optional<quotient_forms> by_symmetry(const form& given,
                                                        const std::vector<place>& kernel,
                                                        const divisor& d, workspace& space);

} // namespace risch::hypergeometric
