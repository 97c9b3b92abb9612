#pragma once

#include "support/names.h"

#include <vector>

namespace risch {

/// c[0] + c[1]*y1 + c[2]*y2 + ... > 0, with rational coefficients; missing ones are zero.
using linear_inequality = std::vector<numeric>;

/// Whether some real y meets them all. Fourier and Motzkin's elimination with Chernikov's rule;
/// Schrijver, Theory of Linear and Integer Programming, section 12.2.
[[nodiscard]] bool has_solution(const std::vector<linear_inequality>& system);

} // namespace risch
