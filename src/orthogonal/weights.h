#pragma once

#include "domain/domain.h"

namespace risch::orthogonal {

/// constant * (the product of base^powers[base]) * exp(exponent) * rest, as a function of z in a
/// range. Each base is z - r or r - z, whichever is positive there.
struct weight_form {
    ex constant = 1;
    exmap powers = {};
    ex exponent = 0;
    ex rest = 1;

    /// Multiplies by other^times, for a whole number of times or an other without a rest.
    void multiply(const weight_form& other, const ex& times);
    /// The same function, with the positive whole powers moved into the rest.
    [[nodiscard]] weight_form with_polynomial_rest() const;
    [[nodiscard]] ex power_of(const ex& base) const;
    /// Equal powers of 1 - z and 1 + z are written as one.
    [[nodiscard]] ex product() const;
};

/// The domain holds the range of z.
[[nodiscard]] weight_form as_weight(const ex& g, const ex& z, const domain& inside);

} // namespace risch::orthogonal
