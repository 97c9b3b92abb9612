#pragma once

#include <complex>
#include <optional>
#include <vector>

/// Bessel's functions in doubles, of the order and the argument. None unless the order is real and
/// modest, and the argument positive.
namespace risch {

using double_arguments = std::vector<std::complex<double>>;

[[nodiscard]] std::optional<std::complex<double>> quick_bessel_j(const double_arguments& a);
[[nodiscard]] std::optional<std::complex<double>> quick_bessel_y(const double_arguments& a);
[[nodiscard]] std::optional<std::complex<double>> quick_bessel_i(const double_arguments& a);
[[nodiscard]] std::optional<std::complex<double>> quick_bessel_k(const double_arguments& a);

} // namespace risch
