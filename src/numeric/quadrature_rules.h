#pragma once

#include "kernel/ball.h"

#include <functional>
#include <optional>

/// Quadrature rules. Their errors are estimated, not bounded.
namespace risch::definite {

/// A function and the end of a range, each to as many bits as are asked for.
using sampled_function = std::function<ball(const ball& x, long bits)>;
struct sampled_end {
    std::function<ball(long bits)> value;
    int infinite_sign = 0;
};

struct quadrature_goal {
    long bits = 53;      ///< the error allowed is 2^-bits of the integral of the absolute value
    int bisections = 15; ///< how often a range may be halved
    long* samples_left = nullptr;
};

struct estimate {
    ball value;
    ball mass; ///< the integral of the absolute value, roughly

    [[nodiscard]] estimate operator+(const estimate& other) const {
        return {value + other.value, mass + other.mass};
    }
};

/// The double exponential rule, which copes with singular and infinite ends; it halves the range
/// where it does not converge. At most one end is infinite.
/// Takahasi and Mori, Double Exponential Formulas for Numerical Integration.
[[nodiscard]] std::optional<estimate> double_exponential(const sampled_function& f,
                                                         const sampled_end& a, const sampled_end& b,
                                                         const quadrature_goal& goal);

/// The same on a half line, in units of the distance at which f contributes most.
[[nodiscard]] std::optional<estimate> at_its_own_scale(const sampled_function& f,
                                                       const sampled_end& a, const sampled_end& b,
                                                       const quadrature_goal& goal);

/// The integral to infinity of a smooth amplitude that tends to zero times a wave, as the
/// accelerated sum over its half periods.
/// Cohen, Rodriguez Villegas and Zagier, Convergence acceleration of alternating series.
[[nodiscard]] std::optional<estimate> alternating_tail(const sampled_function& f,
                                                       const sampled_end& start,
                                                       const sampled_end& half_period,
                                                       const quadrature_goal& goal);

/// Gauss-Legendre rules of rising order, which need far fewer samples of a smooth function.
[[nodiscard]] std::optional<estimate> gauss_legendre(const sampled_function& f, const ball& a,
                                                     const ball& b, const quadrature_goal& goal);

} // namespace risch::definite
