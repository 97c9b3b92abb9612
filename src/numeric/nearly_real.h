#pragma once

#include <complex>

namespace risch {

/// Whether the imaginary part may be no more than the rounding of doubles.
[[nodiscard]] inline bool is_nearly_real(std::complex<double> z) {
    return std::abs(z.imag()) <= 1e-9 * std::abs(z.real());
}

} // namespace risch
