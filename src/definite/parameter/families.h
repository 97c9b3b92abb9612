#pragma once

#include "definite/task.h"

namespace risch::definite {

/// A function of x and a parameter t, which is the given integrand where t is the target.
struct family {
    ex f;
    ex target;
};

/// The ways to see the integrand as one of a family: t for a parameter that it has, then for the
/// coefficient of a term in the argument of a function, then for the scale of a whole argument.
[[nodiscard]] std::vector<family> families_of(const task& given, const ex& t);

/// The open path of t between two points, ascending; none if they are equal. Throws needs_sign.
[[nodiscard]] std::optional<interval> path_between(const ex& t, const ex& a, const ex& b,
                                                   const domain& known);

} // namespace risch::definite
