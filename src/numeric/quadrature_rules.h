#pragma once

#include "kernel/ball.h"

#include <functional>
#include <optional>

/// The rules whose errors are estimated, for where they cannot be bounded. Each aims at the bits of
/// the goal in the sum of its own mass and that of the rest of the integral.
namespace risch::definite {

/// A function to as many bits as are asked for.
using sampled_function = std::function<ball(const ball& x, long bits)>;

/// The goal cannot be reached, and halving the range would not help.
struct hopeless : std::exception {};

struct quadrature_goal {
    long bits = 53;      ///< the error allowed is 2^-bits of the integral of the absolute value
    int bisections = 15; ///< the more, the longer a piece is halved where an estimated rule fails
    long* samples_left = nullptr;
    bool bounds_ends = false; ///< singular ends too get bounds where they can, at some cost
    bool may_estimate = true;

    /// Throws hopeless once the samples are used up.
    void count(long samples) const;
};

struct estimate {
    ball value;
    ball mass;              ///< the integral of the absolute value, roughly
    bool is_bounded = true; ///< the ball of the value is proved to hold the integral

    [[nodiscard]] estimate operator+(const estimate& other) const {
        return {value + other.value, mass + other.mass, is_bounded && other.is_bounded};
    }
};

/// The integral from 0 to 1, where f may be singular at 0, or from 1 to infinity. None if the rule
/// does not converge. Throws hopeless.
/// Takahasi and Mori, Double Exponential Formulas for Numerical Integration.
[[nodiscard]] std::optional<estimate> double_exponential(const sampled_function& f, bool is_tail,
                                                         const ball& other_mass,
                                                         const quadrature_goal& goal);

/// Gauss-Legendre rules of rising order, which need far fewer samples of a smooth function.
[[nodiscard]] std::optional<estimate> gauss_legendre(const sampled_function& f, const ball& a,
                                                     const ball& b, const ball& other_mass,
                                                     const quadrature_goal& goal);

/// The integral to infinity of a smooth amplitude that tends to zero times a wave, as the
/// accelerated sum over its half periods.
/// Cohen, Rodriguez Villegas and Zagier, Convergence acceleration of alternating series.
[[nodiscard]] std::optional<estimate> alternating_tail(const sampled_function& f, const ball& start,
                                                       const ball& half_period,
                                                       const quadrature_goal& goal);

} // namespace risch::definite
