#pragma once

#include "ode/linear_operator.h"

#include <string>

namespace risch {

/// An operator over k(t) whose coefficients are polynomials in t, by the powers of t. It maps
/// b*t^j, for b in k, to on_leading(j)(b) * t^(j+rise()) and lower powers.
class graded_operator {
public:
    graded_operator(std::vector<polynomial> coefficients, const differential_field& field);

    [[nodiscard]] long rise() const { return rise_; }
    [[nodiscard]] linear_operator on_leading(long j) const;

    struct range {
        long lowest = 0;
        long highest = 0;
        std::string gap; ///< why the range is only one to search
    };
    /// The powers of t in a solution whose right side has only the powers from 0 to high.
    /// Bronstein, The Risch Differential Equation on an Algebraic Curve, section 5, for t = x;
    /// else Bronstein, On Solutions of Linear Ordinary Differential Equations in their Coefficient
    /// Field.
    [[nodiscard]] range powers(long high) const;

private:
    /// Holds every j for which a solution can begin with t^j although its image does not.
    using cancellations = std::optional<std::vector<long>>;

    [[nodiscard]] linear_operator layer(long power) const;
    [[nodiscard]] cancellations primitive_cancellations(long high) const;

    std::vector<polynomial> coefficients_;
    differential_field field_;
    long rise_;
    polynomial indicial_; ///< at infinity, for t = x
};

} // namespace risch
