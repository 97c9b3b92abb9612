#pragma once

#include "contour/fraction.h"

/// The roots of polynomials, and where they lie. Coefficients come with the constant one first. All
/// throw needs_sign where the parameters decide, and gave_up if the roots cannot be written.
namespace risch::contour {

/// Whether the polynomial has degree 4 and is even.
[[nodiscard]] bool is_biquadratic(const exvector& coefficients);

/// All complex roots of an irreducible polynomial.
[[nodiscard]] exvector complex_roots(const exvector& coefficients, const domain& known);

/// The sign of the imaginary part of z.
[[nodiscard]] int half_plane(const ex& z, const domain& known);

/// The real and the imaginary part of a constant, multiplied out.
[[nodiscard]] ex real_part_of(const ex& z, const domain& known);
[[nodiscard]] ex imaginary_part_of(const ex& z, const domain& known);

struct root {
    ex value;
    int side = 0;
    ex reciprocal = 0;
    std::optional<ex> logarithm = std::nullopt;
};
using root_finder = std::vector<root> (*)(const exvector& coefficients, const domain& known);

/// The side is that of the real axis.
[[nodiscard]] std::vector<root> roots_by_half_plane(const exvector& coefficients,
                                                    const domain& known);
/// The side is the sign of abs(root) - 1. Each has its reciprocal.
[[nodiscard]] std::vector<root> roots_by_circle(const exvector& coefficients, const domain& known);
/// Each has its logarithm, whose imaginary part is 0 if the side is 0, else between 0 and 2*Pi.
[[nodiscard]] std::vector<root> roots_by_angle(const exvector& coefficients, const domain& known);

/// The zeros of the denominator other than 0, each once.
[[nodiscard]] std::vector<root> poles_of(const fraction& r, root_finder find, const domain& known);

} // namespace risch::contour
