#pragma once

#include "liouvillian/places.h"

namespace risch::liouvillian {

/// The rational solutions of the symmetric powers of y'' = r*y: the forms in two solutions that the
/// Galois group keeps. They need no new constant, whatever the poles of r are.
/// Ulmer and Weil, Note on Kovacic's Algorithm.
class invariants {
public:
    /// r is a rational function, and not zero.
    invariants(const element& r, const tower& whole);

    /// A basis of those of an even degree.
    [[nodiscard]] elements of_degree(long degree) const;
    /// Whether all singular points are regular and have rational exponents.
    [[nodiscard]] bool allows_finite_group() const;

private:
    struct singular_point {
        polynomial place; ///< zero for infinity
        long order;       ///< of the pole of r; at infinity, 4 + deg r
        /// Of the two exponents, if they are rational.
        std::optional<numeric> difference;

        /// A bound on the order of an invariant there; none if there can be no invariant.
        [[nodiscard]] std::optional<numeric> least_order(long degree) const;
    };

    element r_;
    const tower& whole_;
    std::vector<singular_point> points_;
};

/// For a product z of so many solutions y[i] of y'' = r*y, with Dz = rate*z: the monic polynomial
/// whose roots are the Dy[i]/y[i].
[[nodiscard]] polynomial riccati_polynomial(const element& rate, long degree, const element& r,
                                            const tower& whole);

} // namespace risch::liouvillian
