#pragma once

#include "support/names.h"

#include <string>

/// Linear differential equations and systems in the field of their own functions.
namespace risch {

/// The sum over k of  A[k] * (the k-th derivative of y)  is the sum of c[i]*sides[i], for a column
/// y. A system has the order 1, and the unit matrix for A[1].
struct linear_equation {
    size_t unknowns = 1;
    std::vector<exvector> matrices; ///< each A[k], row after row
    std::vector<exvector> sides;
};

struct written_solution {
    exvector c;
    exvector y;
};

struct written_solutions {
    /// With the vectors c in reduced echelon form, and those with c = 0 last.
    std::vector<written_solution> basis;
    std::string doubt; ///< why some may be missing
};

/// For prepared integrands as entries. A real equation has real solutions. Where a sign such as
/// sqrt(x^2)/x leaves a doubt, or a curve is reducible, each case is solved, and the cases are
/// joined if they end alike. Throws std::invalid_argument if every coefficient is zero.
[[nodiscard]] written_solutions solve_equation(const linear_equation& equation, const ex& x);

} // namespace risch
