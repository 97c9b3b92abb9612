#pragma once

#include "meijer/kernel.h"

#include <vector>

/// The origins of contiguity: series and integrals that are named functions by definition or by a
/// classical theorem. Each stands for its whole class.
namespace risch::meijer {

/// The symbols in which families are stated.
struct family_symbols {
    ex a, b, c, d, e; ///< each stands alone, but for a number, in a slot of a kernel that holds it
    ex z;             ///< an argument that may have any sign
    ex w;             ///< a root of the argument

    [[nodiscard]] exvector unknowns() const { return {a, b, c, d, e}; }
};
[[nodiscard]] const family_symbols& placeholders();

/// The series with the terms kernel(k)/kernel(0) * argument^k, or the Mellin-Barnes integral of
/// kernel(s) * argument^(-s), equals value * gammas * argument^power.
struct family {
    gamma_kernel kernel;
    ex argument; ///< z, a constant times a power of w, or a number
    ex value;
    quotient gammas = {}; ///< the arguments of tgamma; a pole below gives 0
    ex power = 0;
    ex degree = 0; ///< must be known to be one of 0, 1, 2, ...
};
using family_list = std::vector<const family*>;

/// Those whose kernel has so many more factors below than above, the simplest functions first.
[[nodiscard]] const std::vector<family>& series_families(size_t surplus);
/// The sums at 1, -1 and 1/2.
[[nodiscard]] const std::vector<family>& summation_theorems();
/// Integrals of which Slater's theorem would make several series that cancel, or logarithms.
[[nodiscard]] const std::vector<family>& integral_families();

} // namespace risch::meijer
