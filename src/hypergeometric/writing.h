#pragma once

#include "hypergeometric/reduction.h"

namespace risch::hypergeometric {

/// The integral of the exact forms and of the Euler integrals. If x is a circular angle, the
/// junctions repeat with the period 2*Pi.
[[nodiscard]] ex write_integral(const reduced_forms& forms, workspace& space, bool is_periodic);

/// The jumps of an antiderivative, and the function that takes them away.
class staircase {
public:
    explicit staircase(const ex& x) : x_(x) {}

    /// Notes that of height * factor, where the factor is a product of powers that has finite
    /// limits on both sides of the position. A jump that matters only for whole exponents is
    /// written with cos(n*Pi) for (-1)^n, so that it stays real.
    void add(const ex& position, const ex& factor, const ex& height, bool for_whole_exponents);

    /// A locally constant function with the same jumps.
    [[nodiscard]] ex value(bool is_periodic) const;

private:
    ex x_;
    exmap jumps_;
};

} // namespace risch::hypergeometric
