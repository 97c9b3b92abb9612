#pragma once

#include "domain/domain.h"

/// Linear recurrences that come down to first order. Graham, Knuth and Patashnik, Concrete
/// Mathematics, section 2.2.
namespace risch::summation {

/// The sum of coefficients[i] * y(k+i) is `right` for all whole k >= first. There the last
/// coefficient does not vanish, and nothing has a pole.
struct linear_recurrence {
    exvector coefficients;
    ex right;
    ex k;
    int first;
    exvector start; ///< y(first), y(first+1), ..., one fewer than the coefficients
};

/// Whether the order is at most 1, or is 2 with no middle term or with constant coefficients.
[[nodiscard]] bool is_solvable(const exvector& coefficients, const ex& k);

/// y(n) for a whole n >= first; none if a product or a sum has no closed form. Throws needs_sign.
[[nodiscard]] std::optional<ex> solve_recurrence(const linear_recurrence& given, const ex& n,
                                                 const domain& known);

} // namespace risch::summation
