#pragma once

#include "catalog/record.h"

/// The facts of the classical orthogonal polynomials that hold for a whole degree n >= 0, which is
/// the first argument of a call p(n,...,z). Their three-term recurrences are in their records.
namespace risch {

/// The integral of weight * p(n) * p(m) over the range is norm * kronecker_delta(n,m), and
///     weight * p(n) = (-1)^n * rodrigues_factor * (d/dz)^n (weight * edge^n).
struct orthogonality {
    std::optional<ex> low; ///< a missing end is infinite
    std::optional<ex> high;
    ex weight;
    ex edge;
    ex rodrigues_factor;
    ex norm;
    /// The weight has an integral if these are positive.
    exvector positive = {};
    /// Whether p(n,-z) = (-1)^n * p(n,z).
    bool is_symmetric = false;
    /// Whether the norm and the recurrence, as fractions in lowest terms, hold down to n = 0, and
    /// no product of the recurrence's steps leads back from a negative degree.
    bool holds_from_zero = true;
    /// The c for which the sum of p(n) * t^n is (1 - 2*t*z + t^2)^(-c), if there is one.
    std::optional<ex> generating_exponent = {};
};

[[nodiscard]] bool is_orthogonal_polynomial(const ex& e);
[[nodiscard]] orthogonality orthogonality_of(const ex& call);

/// The same polynomial by a degree from 0 up, for a whole n < 0.
[[nodiscard]] formula from_negative_degree(const ex& call);

/// The call at z = cos(angle), if that is a quotient of sinusoids.
[[nodiscard]] formula in_sinusoids(const ex& call, const ex& angle);

/// The call as a series that terminates; none if that takes the parity of n, and it is not given.
[[nodiscard]] std::optional<hypergeometric_term> terminating_series(const ex& call,
                                                                    std::optional<int> parity);
/// The call as a series in 1 - z^2, which converges absolutely for 0 <= z <= 1.
[[nodiscard]] std::optional<hypergeometric_term> series_in_squares(const ex& call);

} // namespace risch
