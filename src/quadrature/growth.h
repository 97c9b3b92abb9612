#pragma once

#include "kernel/ball.h"

#include <map>

/// Enclosures of functions of X on a half line X >= X0, by their growth:
///     f(X) = c * log(X)^k * X^a * exp(b1*X^p1 + b2*X^p2 + ...),
/// where c, k, a, b1, ... may depend on X, but each stays in its ball. All but c are real.
namespace risch::definite {

/// The rational part is apart, so that the exponents of X^(1/3) and X^(-1/3) cancel exactly.
struct exponent {
    numeric rational = 0;
    ball rest = {};
};

struct growth {
    ball coefficient; ///< not finite if nothing is known
    /// k under the key -1, a under 0, and b under its p. None is exactly zero.
    std::map<numeric, exponent> exponents = {};
    bool oscillates = false; ///< which is why the coefficient holds zero

    [[nodiscard]] bool is_known() const { return coefficient.is_finite(); }
    [[nodiscard]] bool is_zero() const { return coefficient.is_zero(); }
    /// 1 if the factor of the coefficient tends to infinity, -1 if to zero, 0 if there is none.
    [[nodiscard]] std::optional<int> trend() const;
    /// The largest key; below all if there is none.
    [[nodiscard]] numeric fastest_scale() const;
};

/// c * X^a
[[nodiscard]] growth power_of_x(const ball& c, const numeric& a);
[[nodiscard]] growth operator*(const growth& f, const growth& g);
/// For a constant exponent, on the principal branch.
[[nodiscard]] growth raised(const growth& f, const exponent& e);

/// The operations that depend on X0, which is at least 2.
class half_line {
public:
    explicit half_line(const ball& start) : start_(start), log_start_(start.log()) {}

    [[nodiscard]] const ball& start() const { return start_; }
    /// A ball that holds f on the half line, and one that holds it at X0.
    [[nodiscard]] ball values(const growth& f) const;
    [[nodiscard]] ball at_start(const growth& f) const;

    [[nodiscard]] growth sum(const growth& f, const growth& g) const;
    [[nodiscard]] growth exp(const growth& f) const;
    [[nodiscard]] growth log(const growth& f) const;
    /// The integral from X to infinity; unknown unless it converges absolutely.
    [[nodiscard]] growth integral_beyond(const growth& f) const;
    /// A bound on the integral from X0 to X, for one that does not.
    [[nodiscard]] growth integral_before(const growth& f) const;

private:
    [[nodiscard]] ball least_fall(const growth& f) const;

    ball start_;
    ball log_start_;
};

} // namespace risch::definite
