#pragma once

#include "mellin/readings.h"

namespace risch::mellin {

/// The derivatives of the integral from 0 to infinity of
///     scale * (the sum of the terms) / x * the kernels,
/// of which there are two at most, with a rational quotient of their degrees.
struct convolution {
    ex scale;
    std::vector<power_term> terms;
    std::vector<kernel> kernels;
    std::vector<exponent_derivative> derivatives;
    /// Whether x is no longer the variable of the reading.
    bool has_new_variable = false;
};

/// Turns the exponentials, the binomials and the ends of the range into kernels too. None if that
/// gives more than the limit.
[[nodiscard]] std::optional<convolution> convolution_of(reading parts, const product_reader& reader,
                                                        std::size_t most_kernels);

} // namespace risch::mellin
