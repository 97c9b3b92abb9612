#pragma once

#include "mellin/kernel.h"

namespace risch::mellin {

/// The integral of x^(sigma - 1) times up to two kernels from 0 to infinity, continued analytically
/// in sigma and the offsets. For two kernels with the transforms K and L it is, by Parseval's
/// formula, a Mellin-Barnes integral of K(s) * L(sigma - s).
///
/// Where the integral has a pole at sigma, the result is an expression in `shift` that differs from
/// the integral at sigma + shift by what vanishes with the shift.
[[nodiscard]] std::optional<ex> by_parseval(const ex& sigma, const std::vector<kernel>& kernels,
                                            const symbol& shift, const domain& known);

} // namespace risch::mellin
